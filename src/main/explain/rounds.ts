import type { Costs } from '../../workers/explain/outline.ts';
import { within } from './blocks.ts';
import { mostSampled } from './reader.ts';
import type { Subject } from './subject.ts';

/** Some groups of inputs, each shuffled so many times, for all members but the spared ones. */
export interface RoundPlan {
  groups: number;
  repeats: number;
  spared: number[];
}

export interface Rounds {
  rows: number;
  screening: (RoundPlan & { rows: number }) | null;
}

/** So many columns pass a screening. */
export const FINALISTS = 40;
/** Nanoseconds of one thread to score one prediction. */
export const SCORING_COST = 80;

const BUDGET = 6e9;
const ROWS = { least: 100, enough: 400, most: 10_000, leastScreened: 16 };
/** The predictions of all the variants of a round are held at once. */
const MOST_VALUES = 2 ** 23;
/** Members with this share of a stack's weight can screen the columns for it. */
const LEAST_SCREENING_WEIGHT = 0.5;

export function costOfRow({ shape }: Subject, { groups, repeats, spared }: RoundPlan): number {
  const shuffled = shape.members.filter((_, member) => !spared.includes(member));
  const costOf = (kind: keyof Costs): number =>
    shuffled.reduce((sum, { costs }) => sum + costs[kind], 0);
  const perVariant = costOf('perVariant') + SCORING_COST * shape.width;
  return repeats * (costOf('perRepeat') + groups * perVariant);
}

function affordRows(subject: Subject, plan: RoundPlan, budget: number): number {
  const held = MOST_VALUES / ((1 + plan.groups * plan.repeats) * subject.shape.width);
  return Math.min(budget / costOfRow(subject, plan), held, mostSampled(subject));
}

/** Where all the columns together would get few rows, a first round finds those that matter. */
export function planRounds(subject: Subject, groups: number, repeats: number): Rounds {
  const { test, train } = subject.run.rows;
  const forAll = affordRows(subject, { groups, repeats, spared: [] }, BUDGET);
  const forFinalists = affordRows(subject, { groups: FINALISTS, repeats, spared: [] }, BUDGET / 2);
  if (forAll >= Math.min(ROWS.enough, test || train) || forFinalists < 1.5 * forAll) {
    return { rows: within(ROWS.least, forAll, ROWS.most), screening: null };
  }
  const plan = { groups, repeats: 1, spared: chooseSpared(subject) };
  const screened = within(ROWS.leastScreened, affordRows(subject, plan, BUDGET / 2), ROWS.most);
  return {
    rows: within(ROWS.least, forFinalists, ROWS.most),
    screening: { ...plan, rows: screened },
  };
}

/** The members that would make a screening slow, if the others weigh enough without them. */
function chooseSpared({ shape, summary }: Subject): number[] {
  const weighed = summary.members.map(({ weight }, member) => ({ member, size: Math.abs(weight) }));
  const slow = weighed.filter(
    ({ member, size }) => size > 0 && shape.members.at(member)?.hasShortCut === false,
  );
  const total = (some: typeof weighed): number => some.reduce((sum, { size }) => sum + size, 0);
  const canSpare = total(slow) <= (1 - LEAST_SCREENING_WEIGHT) * total(weighed);
  return canSpare ? slow.map(({ member }) => member) : [];
}
