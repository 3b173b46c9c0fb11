import { percent, roughly } from '../../shared/leaks/wording.ts';
import { quoted } from '../../shared/wording.ts';
import { rowRange } from '../frame/feature.ts';
import { gather } from '../frame/parts.ts';
import { sampleRows } from '../frame/random.ts';
import { LEAST_ROWS, type Giveaway } from './giveaway.ts';
import { dot, LeastSquares } from './least-squares.ts';
import type { Sampled } from './sample.ts';
import { correlation, meanOf, trimmingEdge, unexplained } from './statistics.ts';

/**
 * Of the target's variance. Nature seldom adds or multiplies with weights of exactly 1, so such a
 * formula may be rounder than one with any weights.
 */
const MOST_UNEXPLAINED = { plain: 0.003, weighted: 1e-4 };
const MOST_TERMS = 12;
const MOST_COLUMNS = 64;
const FIT_ROWS = 500;
/** Shares of the rows. Columns with gaps join in steps, so that they do not cost the others rows. */
const COMPLETENESS = [0.9, 0.4, 0.05];

type Mapping = (value: number) => number;

interface Form {
  ofInputs: Mapping | null;
  ofTarget: Mapping | null;
  /** Puts the target's name in what the terms add up to. */
  left: (name: string) => string;
}

interface Formula {
  terms: { name: string; slope: number }[];
  intercept: number;
  /** The target's standard deviation. */
  spread: number;
  unexplained: number;
  rows: number;
}

const logSize: Mapping = (value) => (value === 0 ? NaN : Math.log(Math.abs(value)));

/** Products and ratios are sums of logarithms. */
const FORMS: Form[] = [
  { ofInputs: null, ofTarget: null, left: (name) => name },
  { ofInputs: logSize, ofTarget: logSize, left: (name) => name },
  { ofInputs: null, ofTarget: logSize, left: (name) => `log(${name})` },
  {
    ofInputs: null,
    ofTarget: (value) => (Math.abs(value) < 40 ? Math.exp(value) : NaN),
    left: (name) => `exp(${name})`,
  },
];

/** The fewest numeric columns of which the target is a sum, a product or a ratio. */
export function findFormula(
  columns: readonly Sampled[],
  target: Float64Array,
  targetName: string,
): Giveaway | null {
  const numbers = columns.filter(({ isCategorical }) => !isCategorical);
  if (numbers.length < 2) return null;
  for (const form of FORMS) {
    const { ofInputs, ofTarget } = form;
    const actual = ofTarget ? target.map(ofTarget) : target;
    const usable = rowRange(0, actual.length).filter((row) => !Number.isNaN(actual[row]));
    if (usable.length < Math.max(LEAST_ROWS, actual.length / 2)) continue;
    const mapped = ofInputs
      ? numbers.map((column) => ({ ...column, values: column.values.map(ofInputs) }))
      : numbers;
    for (const block of completeBlocks(shortlist(mapped, actual, usable), usable)) {
      const formula = fitFormula(block.columns, actual, block.rows, usable);
      if (formula) return describe(formula, form, targetName);
    }
  }
  return null;
}

/** Of very many columns: those that forward selection takes, and then the most correlated. */
function shortlist(columns: Sampled[], target: Float64Array, usable: Uint32Array): Sampled[] {
  const most = Math.min(MOST_COLUMNS, Math.floor(usable.length / 3));
  if (columns.length <= most) return columns;
  const rows = sampleRows(usable, FIT_ROWS, 0);
  const filled = columns.map(({ values }) => standardise(gather(values, rows)));
  const rest = standardise(gather(target, rows));
  const strengths = filled.map((values) => Math.abs(dot(values, rest)));
  // Of each column: its product with what is left of the target, and its own length that is left.
  const products = filled.map((values) => dot(values, rest));
  const lengths = filled.map((values) => dot(values, values));
  const axes: Float64Array[] = [];
  const taken = new Set<number>();
  while (taken.size < Math.min(MOST_TERMS, most)) {
    const gains = products.map((product, j) => (lengths[j] > 1e-9 ? product ** 2 / lengths[j] : 0));
    const next = gains.indexOf(Math.max(...gains));
    if (!(gains[next] > 1e-12)) break;
    taken.add(next);
    let axis: Float64Array = filled[next];
    for (const earlier of axes) {
      const along = dot(axis, earlier);
      axis = axis.map((value, i) => value - along * earlier[i]);
    }
    axes.push((axis = standardise(axis)));
    const explained = dot(axis, rest);
    for (const [j, values] of filled.entries()) {
      const along = dot(values, axis);
      products[j] -= along * explained;
      lengths[j] -= along * along;
    }
  }
  const ranked = [...columns.keys()].sort((a, b) => strengths[b] - strengths[a]);
  const kept = new Set([...new Set([...taken, ...ranked])].slice(0, most));
  return columns.filter((_, j) => kept.has(j));
}

/** In place, to a mean of 0 and a length of 1. Gaps get the mean. */
function standardise(values: Float64Array): Float64Array {
  let [total, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    total += values[i];
    count++;
  }
  for (let i = 0; i < values.length; i++) values[i] = values[i] - total / count || 0;
  const length = Math.sqrt(dot(values, values));
  for (let i = 0; i < values.length; i++) values[i] = values[i] / length || 0;
  return values;
}

function withValues(rows: Uint32Array, values: Float64Array): Uint32Array {
  if (!values.includes(NaN)) return rows;
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(values[rows[i]])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}

/** Ever more columns, with the ever fewer rows that have them all. */
function* completeBlocks(
  columns: Sampled[],
  usable: Uint32Array,
): Generator<{ columns: Sampled[]; rows: Uint32Array }> {
  const present = new Map(columns.map((each) => [each, withValues(usable, each.values).length]));
  const fullest = columns.toSorted((a, b) => present.get(b)! - present.get(a)!);
  const taken = new Set<Sampled>();
  let rows = usable;
  for (const share of COMPLETENESS) {
    const before = taken.size;
    for (const column of fullest) {
      if (taken.has(column)) continue;
      const left = withValues(rows, column.values);
      if (left.length < Math.max(LEAST_ROWS, share * usable.length, 3 * taken.size)) continue;
      taken.add(column);
      rows = left;
    }
    if (taken.size > before) yield { columns: columns.filter((each) => taken.has(each)), rows };
  }
}

/** Fits on all the columns that help, and again without the rows that fit worst. */
function fitRobustly(columns: Float64Array[], target: Float64Array): LeastSquares | null {
  let rows = rowRange(0, target.length);
  for (let round = 0; ; round++) {
    const fit = new LeastSquares(
      columns.map((values) => gather(values, rows)),
      gather(target, rows),
    );
    for (let next; fit.unexplained > 1e-13 && (next = fit.best(false));) fit.toggle(next.column);
    if (round === 2 || fit.unexplained < 1e-9) return fit;
    if (fit.unexplained > (round === 0 ? 0.6 : 0.05)) return null;
    const errors = fit.errors(columns, target);
    const edge = trimmingEdge(errors);
    rows = rowRange(0, target.length).filter((row) => Math.abs(errors[row]) <= edge);
  }
}

/** Puts out the columns that it can do without, then tries to exchange several for one. */
function prune(fit: LeastSquares, width: number, limit: number): void {
  const shed = (): void => {
    for (let next; (next = fit.best(true)) && next.unexplained <= limit;) fit.toggle(next.column);
  };
  shed();
  if (fit.chosen.size > 2 * MOST_TERMS) return;
  for (const member of [...fit.chosen]) {
    for (let other = 0; other < width && fit.chosen.has(member); other++) {
      if (fit.chosen.has(other) || fit.chosen.size < 3) continue;
      const size = fit.chosen.size;
      fit.toggle(member);
      if (fit.unexplainedAfter(other) <= limit) {
        fit.toggle(other);
        shed();
        if (fit.chosen.size < size) break;
        fit.toggle(other);
      }
      fit.toggle(member);
    }
  }
}

function isPlain(slope: number): boolean {
  return Math.abs(Math.abs(slope) - 1) < 0.02;
}

function fitFormula(
  columns: Sampled[],
  target: Float64Array,
  complete: Uint32Array,
  usable: Uint32Array,
): Formula | null {
  const take = (some: Sampled[], rows: Uint32Array): [Float64Array[], Float64Array] => [
    some.map(({ values }) => gather(values, rows)),
    gather(target, rows),
  ];
  const whole = fitRobustly(...take(columns, sampleRows(complete, FIT_ROWS, 0)));
  if (!whole || whole.unexplained > MOST_UNEXPLAINED.plain) return null;
  prune(whole, columns.length, 2 * whole.unexplained + 1e-6);
  if (whole.chosen.size < 2 || whole.chosen.size > MOST_TERMS) return null;

  // It is judged on every row that has its own columns.
  const chosen = columns.filter((_, j) => whole.chosen.has(j));
  const rows = chosen.reduce((left, { values }) => withValues(left, values), usable);
  if (rows.length < LEAST_ROWS + 2 * chosen.length) return null;
  const [inputs, actual] = take(chosen, rows);
  const fit = fitRobustly(inputs, actual);
  if (fit?.chosen.size !== chosen.length) return null;
  const errors = fit.errors(inputs, actual);
  const left = unexplained(actual, errors);
  const terms = chosen.map(({ name }, j) => ({ name, slope: fit.slopeOf(j) }));
  const isRound = terms.every(({ slope }) => isPlain(slope));
  if (!(left <= (isRound ? MOST_UNEXPLAINED.plain : MOST_UNEXPLAINED.weighted))) return null;
  // Smooth series can be fitted by any others, and then the errors are smooth too.
  const drift = correlation(errors.subarray(1), errors.subarray(0, -1));
  if (!isRound && left > 1e-9 && drift > 0.5) return null;

  const mean = meanOf(actual);
  const spread = Math.sqrt(meanOf(actual.map((value) => (value - mean) ** 2)));
  return { terms, intercept: fit.intercept, spread, unexplained: left, rows: rows.length };
}

function spellSum({ terms, intercept, spread }: Formula): string {
  const parts = terms
    .toSorted((a, b) => Math.sign(b.slope) - Math.sign(a.slope))
    .map(({ name, slope }) => {
      const weight = isPlain(slope) ? '' : `${roughly(Math.abs(slope), 3)} × `;
      return `${slope < 0 ? '−' : '+'} ${weight}${quoted(name)}`;
    });
  if (Math.abs(intercept) > spread / 50) {
    parts.push(`${intercept < 0 ? '−' : '+'} ${roughly(Math.abs(intercept), 3)}`);
  }
  return parts.join(' ').replace(/^\+ /, '');
}

function spellProduct({ terms, intercept }: Formula): string {
  const parts = terms
    .toSorted((a, b) => Math.sign(b.slope) - Math.sign(a.slope))
    .map(({ name, slope }) => {
      const power = isPlain(slope) ? '' : `^${roughly(Math.abs(slope), 2)}`;
      return `${slope < 0 ? '÷' : '×'} ${quoted(name)}${power}`;
    });
  const factor = Math.abs(intercept) > 0.02 ? roughly(Math.exp(intercept), 3) : '1';
  return [factor, ...parts].join(' ').replace(/^1 × /, '');
}

function describe(formula: Formula, form: Form, target: string): Giveaway {
  const { terms, rows } = formula;
  const isExact = formula.unexplained < 1e-12;
  const explained = isExact ? 1 : 1 - formula.unexplained;
  const right = form.ofInputs ? spellProduct(formula) : spellSum(formula);
  const equation = `${form.left(quoted(target))} ${isExact ? '=' : '≈'} ${right}`;
  return {
    columns: terms.map(({ name }) => name),
    how: isExact
      ? `The target is a formula of them: ${equation}.`
      : `A formula explains ${percent(explained)} of the target's variation: ${equation}.`,
    evidence: { rows, explained },
  };
}
