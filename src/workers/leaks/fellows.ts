import { rowRange } from '../frame/feature.ts';
import { scatter } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { Tally, type Flattery } from './flattery.ts';
import { baselineOf, lossesOf, outcomesOf, withQuickModel, type Lesson } from './quick-model.ts';
import { levelsOf, presentPairs, type Levels, type Sampled } from './sample.ts';
import { diversity, information, meanOf, ranksOf, sizesOf } from './statistics.ts';

const PARTS = 3;
/** Of the information that it takes to name a row's group, the share that other columns must hold. */
const TELLING = 0.7;
const LEAST_CLUE = 0.3;

function totalsOf({ codes, count }: Levels, values: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  for (let i = 0; i < codes.length; i++) totals[codes[i]] += values[i];
  return totals;
}

/** The share of the lists' variance that lies between groups: the intraclass correlation. */
export function likenessOf(groups: Levels, lists: readonly Float64Array[]): number {
  const { codes, count } = groups;
  const sizes = sizesOf(groups);
  let [within, overall] = [0, 0];
  for (const values of lists) {
    const [totals, mean] = [totalsOf(groups, values), meanOf(values)];
    for (let i = 0; i < codes.length; i++) {
      within += (values[i] - totals[codes[i]] / sizes[codes[i]]) ** 2;
      overall += (values[i] - mean) ** 2;
    }
  }
  return Math.max(0, 1 - within / (codes.length - count) / (overall / (codes.length - 1)) || 0);
}

/** The nats that a column holds about a row's group. */
function clueIn({ values, isCategorical }: Sampled, groups: Levels): number {
  const [present, codes] = presentPairs(values, Float64Array.from(groups.codes));
  if (present.length < values.length / 2) return 0;
  const [levels, own] = [levelsOf(present)!, levelsOf(codes)!];
  const entropy = information(levels) / present.length;
  if (!isCategorical) {
    const likeness = likenessOf(own, [ranksOf(present)]);
    return likeness < 0.5 ? 0 : Math.min(entropy, -Math.log(1 - likeness) / 2);
  }
  const latest = new Int32Array(own.count).fill(-1);
  let [pairs, changes] = [0, 0];
  for (const [i, group] of own.codes.entries()) {
    if (latest[group] >= 0) pairs++;
    if (latest[group] >= 0 && latest[group] !== levels.codes[i]) changes++;
    latest[group] = levels.codes[i];
  }
  return changes < 0.1 * pairs * diversity(levels) ? entropy : 0;
}

/** Whether a model could tell a row's group from these columns, which vary little within one. */
export function isRecognisable(groups: Levels, columns: readonly Sampled[]): boolean {
  const clues = columns.map((column) => clueIn(column, groups)).filter((clue) => clue > LEAST_CLUE);
  const total = clues.reduce((sum, clue) => sum + clue, 0);
  // If one column does it alone, the groups are only its bands.
  return clues.length > 1 && total >= (TELLING * information(groups)) / groups.codes.length;
}

/**
 * Predicts each row by a model that has not met its group, and again with what the errors of its
 * fellows add. Learning that from the inputs would take a far slower model.
 */
export function tryBothWays(lesson: Lesson, groups: Levels, context: TaskContext): Flattery | null {
  const { codes } = groups;
  const errors = errorsOnStrangers(lesson, groups, context);
  const likeness = Math.min(0.999, likenessOf(groups, errors));
  const sizes = sizesOf(groups);
  const corrected = errors.map((values) => {
    const totals = totalsOf(groups, values);
    // The mean of few fellows is shrunk, as in a model with a random effect.
    const weightOf = (fellows: number): number => likeness / (1 - likeness + fellows * likeness);
    return values.map((own, i) => own - (totals[codes[i]] - own) * weightOf(sizes[codes[i]] - 1));
  });
  const [honest, random] = [lossesOf(errors), lossesOf(corrected)];
  const tally = new Tally();
  for (const row of codes.keys()) tally.add(row, honest[row], random[row]);
  return tally.judge(baselineOf(lesson), codes.length);
}

function errorsOnStrangers(
  lesson: Lesson,
  { codes }: Levels,
  context: TaskContext,
): Float64Array[] {
  const errors = outcomesOf(lesson).map((values) => {
    const mean = meanOf(values);
    return values.map((value) => value - mean);
  });
  if (lesson.columns.length === 0) return errors;
  const all = rowRange(0, codes.length);
  withQuickModel(lesson, context, (tryOut) => {
    for (let part = 0; part < PARTS; part++) {
      const scored = all.filter((row) => codes[row] % PARTS === part);
      const learned = all.filter((row) => codes[row] % PARTS !== part);
      if (scored.length === 0 || learned.length < 2) continue;
      tryOut(learned, scored).forEach((values, k) => scatter(values, scored, errors[k]));
    }
  });
  return errors;
}
