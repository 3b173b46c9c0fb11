import { percent } from '../../shared/leaks/wording.ts';
import { quoted } from '../../shared/wording.ts';
import { LEAST_ROWS, type Giveaway } from './giveaway.ts';
import { soundsLikeEntity } from './names.ts';
import { levelsOf, presentPairs, type Levels, type Sample, type Sampled } from './sample.ts';
import {
  correlation,
  diversity,
  errorsByLevel,
  information,
  meanOf,
  medianOf,
  missesByCuts,
  missesByLevel,
  orderOf,
  ranksOf,
  sizesOf,
  unexplained,
} from './statistics.ts';

/** Of a numeric target's variance. It is what noise of a ninth of its spread leaves. */
const NEAR_COPY = 0.01;
/**
 * Wrong rows, as a share of those that guessing gets wrong. A column with a value for each class
 * is most likely a copy with slips, while a measurement may simply be a good one.
 */
const MOST_MISSES = { copy: 0.07, other: 0.02, bands: 0.01 };
/** Nats: luck would sort the rows so well once in e to this power. */
const LEAST_INFORMATION = 13;
/** Of the rows that a column must be present in. */
const LEAST_COVERAGE = 0.2;
/** A label with more values may name the things that the rows are about. */
const FEW_LEVELS = 15;
const MOST_BANDS = 30;
/** A look at so many rows rules most columns out. */
const GLANCE_ROWS = 100;

type Clue = Omit<Giveaway, 'columns'>;

/** The columns that each give the target away by themselves. */
export function findSingleGiveaways(sample: Sample, labels: string[] | null): Giveaway[] {
  const { target, columns } = sample;
  const least = Math.max(LEAST_ROWS, LEAST_COVERAGE * target.length);
  const luck = LEAST_INFORMATION + Math.log(columns.length);
  const classes = labels && levelsOf(target)!;
  const order = orderOf(target);

  return columns.flatMap((column) => {
    const [values, actual] = presentPairs(column.values, target);
    const isWhole = values.length === target.length;
    const clues = labels
      ? [
          () => (isWhole ? null : byAbsence(column.values, target, labels, luck)),
          () => byLookup(column, column.values, classes!, luck),
          () =>
            isWhole || values.length < least
              ? null
              : byLookup(column, values, levelsOf(actual)!, luck),
          () =>
            column.isCategorical || values.length < least ? null : byCuts(values, actual, luck),
        ]
      : values.length < least
        ? []
        : [
            () => (column.isCategorical ? null : asNearCopy(values, actual)),
            () => asBands(values, actual, luck, isWhole ? order : undefined),
            () => asRecoding(column, values, actual),
          ];
    for (const look of clues) {
      const clue = look();
      if (clue) return { ...clue, columns: [column.name] };
    }
    return [];
  });
}

/** A few misses in a small table may be luck, so two are added unless there is none. */
function isNearlyPerfect(misses: number, classes: Levels, most: number, luck: number): boolean {
  // A class of a row or two is told from the others by anything.
  const scattered = sizesOf(classes).reduce((sum, size) => sum + (size < 3 ? size : 0), 0);
  const rest = information(classes) - scattered * Math.log(classes.codes.length);
  if (rest < luck || rest < information(classes) / 2) return false;
  return misses === 0 || misses + 2 <= most * classes.codes.length * diversity(classes);
}

function ofRows(misses: number, rows: number): string {
  return misses === 0 ? 'every row' : `${percent(1 - misses / rows)} of the rows`;
}

function byAbsence(
  values: Float64Array,
  target: Float64Array,
  labels: string[],
  luck: number,
): Clue | null {
  const [present, missing] = [new Float64Array(labels.length), new Float64Array(labels.length)];
  for (let i = 0; i < values.length; i++)
    (Number.isNaN(values[i]) ? missing : present)[target[i]]++;
  for (const [counts, state] of [
    [present, 'has a value'],
    [missing, 'is missing'],
  ] as const) {
    const rows = counts.reduce((sum, count) => sum + count, 0);
    if (rows === 0) return null;
    const hits = Math.max(...counts);
    const code = counts.indexOf(hits);
    const ofClass = present[code] + missing[code];
    const usual = ofClass / values.length;
    const isPure = rows - hits <= MOST_MISSES.other * rows * (1 - usual);
    if (!isPure || hits < 0.3 * ofClass || -hits * Math.log(usual) < luck) continue;
    const often = hits === rows ? 'always' : `in ${percent(hits / rows)} of the rows`;
    return {
      how: `Where it ${state}, the class is ${often} ${quoted(labels[code])}.`,
      evidence: { rows, agreement: hits / rows },
    };
  }
  return null;
}

function byLookup(
  { name, isCategorical }: Sampled,
  values: Float64Array,
  classes: Levels,
  luck: number,
): Clue | null {
  const isEntity = soundsLikeEntity(name);
  const most = isCategorical && !isEntity ? Math.max(FEW_LEVELS, 2 * classes.count) : 0;
  const levels = levelsOf(values, Math.max(most, classes.count + 1));
  if (!levels || levels.count < 2) return null;
  const { rows, misses } = missesByLevel(levels, classes);
  const limit = levels.count <= classes.count + 1 ? MOST_MISSES.copy : MOST_MISSES.other;
  const needed = luck + (levels.count - 2) * Math.log(classes.count);
  if (rows < 0.8 * values.length || !isNearlyPerfect(misses, classes, limit, needed)) return null;
  return {
    how: `Its value tells the class in ${ofRows(misses, rows)}.`,
    evidence: { rows, agreement: 1 - misses / rows },
  };
}

function thin(values: Float64Array): Float64Array {
  if (values.length <= GLANCE_ROWS) return values;
  const step = values.length / GLANCE_ROWS;
  return new Float64Array(GLANCE_ROWS).map((_, i) => values[Math.floor(i * step)]);
}

function byCuts(values: Float64Array, target: Float64Array, luck: number): Clue | null {
  const few = levelsOf(thin(target))!;
  if (missesByCuts(thin(values), few) > 3 + 0.15 * GLANCE_ROWS * diversity(few)) return null;
  const classes = levelsOf(target)!;
  const misses = missesByCuts(values, classes);
  if (!isNearlyPerfect(misses, classes, MOST_MISSES.other, 2 * luck)) return null;
  const cuts = classes.count > 2 ? 'Thresholds on it tell' : 'A threshold on it tells';
  return {
    how: `${cuts} the class in ${ofRows(misses, values.length)}.`,
    evidence: { rows: values.length, agreement: 1 - misses / values.length },
  };
}

function unexplainedByLine(values: Float64Array, target: Float64Array): number {
  const [centre, mean] = [meanOf(values), meanOf(target)];
  let [products, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    products += (values[i] - centre) * (target[i] - mean);
    squares += (values[i] - centre) ** 2;
  }
  if (!(squares > 0)) return 1;
  const slope = products / squares;
  const errors = target.map((value, i) => value - mean - slope * (values[i] - centre));
  // To share a few huge values is not enough: it must tell the usual rows apart too.
  const middle = medianOf(target);
  const usualSpread = medianOf(target.map((value) => Math.abs(value - middle)));
  if (usualSpread > 0 && medianOf(errors.map(Math.abs)) > 0.7 * usualSpread) return 1;
  return unexplained(target, errors);
}

function asNearCopy(values: Float64Array, target: Float64Array): Clue | null {
  const rows = values.length;
  const glance = correlation(ranksOf(thin(values)), ranksOf(thin(target)));
  if (Math.max(Math.abs(glance), Math.abs(correlation(values, target))) < 0.8) return null;

  const copies = values.reduce((sum, value, i) => sum + Number(value === target[i]), 0);
  if (rows - copies <= MOST_MISSES.copy * rows * diversity(levelsOf(target)!)) {
    return {
      how: `It equals the target in ${ofRows(rows - copies, rows)}.`,
      evidence: { rows, agreement: copies / rows },
    };
  }
  const straight = unexplainedByLine(values, target);
  const ranked = unexplainedByLine(ranksOf(values), ranksOf(target));
  const explained = 1 - Math.min(straight, ranked);
  if (!(explained >= 1 - NEAR_COPY)) return null;
  const share = percent(Number(explained.toFixed(9)));
  return {
    how:
      straight <= ranked + 1e-9
        ? `A straight line through it explains ${share} of the target's variation.`
        : `It puts the rows in the target's order, explaining ${share} of its variation.`,
    evidence: { rows, explained },
  };
}

/** The column was made by cutting the target. */
function asBands(
  values: Float64Array,
  target: Float64Array,
  luck: number,
  order?: Uint32Array,
): Clue | null {
  const bands = levelsOf(values, Math.min(MOST_BANDS, values.length / 5));
  // A flag on a handful of rows says little about the others.
  if (!bands || diversity(bands) < 0.05) return null;
  const misses = missesByCuts(target, bands, order);
  if (!isNearlyPerfect(misses, bands, MOST_MISSES.bands, 2 * luck)) return null;
  return {
    how:
      `Each of its ${bands.count} values stands for a range of the target, in ` +
      `${ofRows(misses, values.length)}.`,
    evidence: { rows: values.length, agreement: 1 - misses / values.length },
  };
}

function asRecoding(column: Sampled, values: Float64Array, target: Float64Array): Clue | null {
  const isLabel = column.isCategorical && !soundsLikeEntity(column.name);
  const levels = levelsOf(values, isLabel ? values.length / 3 : FEW_LEVELS);
  if (!levels || levels.count < 2) return null;
  const errors = errorsByLevel(levels, target);
  if (Math.abs(correlation(errors, target)) > 0.7) return null;
  const left = unexplained(target, errors);
  // Many values that leave some of it unexplained are groups, not a code.
  if (left > (levels.count > FEW_LEVELS ? 1e-9 : NEAR_COPY / 10)) return null;
  return {
    how: `Each of its values goes with one value of the target.`,
    evidence: { rows: values.length, explained: 1 - left },
  };
}
