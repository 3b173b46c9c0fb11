import type { Experiment } from '../../shared/experiment.ts';
import type { Setting } from '../../shared/learners/description.ts';
import { describeLearner } from '../../shared/learners/registry.ts';
import type { Run } from '../../shared/results.ts';
import { nameOf, type Search } from '../../shared/search.ts';
import { countFolds, type Split } from '../../shared/split.ts';
import { settingOf } from '../../shared/stack.ts';
import type { Step } from '../../shared/steps/description.ts';
import { ramps } from '../../shared/steps/fitted/scaling.ts';
import { groupSettings, shapeOfFit, type TableShape } from '../../shared/workload.ts';
import { countMembers, modelNames, total, type Plan } from './plan.ts';

/** Seconds of one thread, besides the learners' own work. */
const COST = {
  /** Starting the threads, and compiling their code. */
  start: 0.8,
  /** Loading, dealing and binning. */
  cell: 60e-9,
  task: 0.004,
  /** Predicting and scoring a row for one setting. */
  scoredRow: 150e-9,
};
/** A fold scores a sample of its training rows. */
const MOST_SCORED_ROWS = 50_000;
/** What each thread after the first adds, as lanes wait and share the memory's bandwidth. */
const FURTHER_THREAD = 0.7;
/** Seconds that are added to both sides of a pace, so that a brief run says little. */
const PRIOR_SECONDS = 0.5;
const RUNS_HEARD = 5;

/** By learner: how many times as long as expected its trials have taken. */
export type Paces = ReadonlyMap<string, number>;

export interface Estimate {
  seconds: number;
  /** Each model's part of the searches' time. They add up to 1. */
  shares: { name: string; learner: string; share: number }[];
  /** A time limit ends it before all is tried. */
  isCutShort: boolean;
  isCorrected: boolean;
}

/** After a search's own steps. Only ramps are known to widen a table, and about half are used. */
function countFeatures(steps: readonly Step[], features: number): number {
  const added = steps
    .filter(({ step, off }) => step === 'ramps' && !off)
    .map(({ columns, pieces = ramps.parameters.pieces.default }) => {
      const cut = Array.isArray(columns) && columns.length > 0 ? columns.length : features;
      return (cut * Number(pieces)) / 2;
    });
  return features + total(added);
}

/** Of one run, beside one fold; or, without a split, on all the training rows. */
function secondsOfRun(
  { learner, bands, steps = [] }: Search,
  group: readonly Setting[],
  table: TableShape,
  split: Split | null,
): number {
  const features = countFeatures(steps, table.features);
  const shape = shapeOfFit({ ...table, features }, split, bands ?? null);
  const work = Math.max(...group.map((setting) => describeLearner(learner).work(shape, setting)));
  const scored = table.rows - shape.rows + Math.min(shape.rows, MOST_SCORED_ROWS);
  return COST.task + work / 1e9 + group.length * scored * shape.outputs * COST.scoredRow;
}

/** `featuresOf` gives null for a run whose table is gone. */
export function measurePaces(runs: readonly Run[], featuresOf: (run: Run) => number | null): Paces {
  const heard = runs.filter(({ trials }) => trials.length > 0).slice(-RUNS_HEARD);
  const timings = heard.flatMap((run) => {
    const features = featuresOf(run);
    if (features === null) return [];
    const { split, learners } = run.experiment;
    const folds = countFolds(split);
    const table = { rows: run.rows.train, features, classes: run.classes?.length ?? 0 };
    return learners.flatMap((search, index) => {
      const trials = run.trials.filter((trial) => trial.search === index && trial.error === null);
      const seconds = new Map(trials.map((trial) => [trial.params, trial.seconds]));
      const settings = [...seconds.keys()];
      const groups =
        search.method === 'bayes'
          ? settings.map((setting) => [setting])
          : groupSettings(search.learner, settings);
      return groups.map((group) => ({
        learner: search.learner,
        taken: seconds.get(group[0])!,
        expected: Math.max(1, folds) * secondsOfRun(search, group, table, folds ? split : null),
      }));
    });
  });
  const paces = [...Map.groupBy(timings, ({ learner }) => learner)].map(([learner, all]) => {
    const taken = total(all.map((timing) => timing.taken));
    const expected = total(all.map((timing) => timing.expected));
    return [learner, (taken + PRIOR_SECONDS) / (expected + PRIOR_SECONDS)] as const;
  });
  return new Map(paces.filter(([, pace]) => Number.isFinite(pace)));
}

/** Taking it to stop halfway through the inputs. */
function secondsOfSelection(experiment: Experiment, table: TableShape, paces: Paces): number {
  const { selection, split } = experiment;
  if (!selection) return 0;
  const learner = selection.learner ?? (table.classes > 0 ? 'logistic' : 'linear');
  const group = [settingOf(learner, selection.params)];
  const steps = Math.ceil(table.features / 2);
  const step = secondsOfRun({ learner }, group, { ...table, features: steps / 2 }, split);
  return steps * countFolds(split) * step * (paces.get(learner) ?? 1);
}

function speedOf(threads: number): number {
  return 1 + (threads - 1) * FURTHER_THREAD;
}

function secondsOfLoading({ rows, features }: TableShape, threads: number): number {
  return COST.start + (rows * features * COST.cell) / speedOf(threads);
}

/** Whether loading the table would take much of Autopilot's budget. */
export function isTight(budget: number, table: TableShape, threads: number): boolean {
  return budget < 2 * secondsOfLoading(table, threads);
}

/** For a plan with no problem. `table` has the training rows. */
export function estimateRun(
  experiment: Experiment,
  plan: Plan,
  { table, threads, paces }: { table: TableShape; threads: number; paces: Paces },
): Estimate {
  const { split, stack, learners, budget = Infinity } = experiment;
  const speed = speedOf(threads);
  const folds = countFolds(split);
  const searches = plan.searches.map(({ search, groups }) => {
    const time = (how: Split | null): number =>
      (total(
        groups.map((group) => secondsOfRun(search, how ? group : group.slice(-1), table, how)),
      ) *
        (paces.get(search.learner) ?? 1)) /
      speed;
    const whole = time(split) * folds;
    // Its first group runs whatever the limit.
    const limit = Math.max(search.budget ?? Infinity, whole / groups.length);
    const refit = time(null) / groups.length;
    return { search, whole, trying: Math.min(whole, limit), refit, final: search.bag ? 0 : refit };
  });

  const finals = total(searches.map(({ final }) => final));
  const refits = stack
    .filter(({ method }) => method === 'heldBack')
    .map((each) => ((1 - each.share) * countMembers(each, learners)) / modelNames(learners).length);
  const before = secondsOfLoading(table, threads);
  const selecting = secondsOfSelection(experiment, table, paces) / speed;
  const trying = total(searches.map((each) => each.trying));
  const allowed = Math.min(selecting + trying, budget);
  const shares = [...Map.groupBy(searches, ({ search }) => nameOf(search))].map(
    ([name, alike]) => ({
      name,
      learner: alike[0].search.learner,
      share: total(alike.map((each) => each.trying + each.final)) / (trying + finals),
    }),
  );
  return {
    seconds: before + allowed + finals + total(searches.map(({ refit }) => refit)) * total(refits),
    shares,
    isCutShort: allowed < selecting + trying || searches.some((each) => each.trying < each.whole),
    isCorrected: learners.some(({ learner }) => paces.has(learner)),
  };
}

/** No more digits than an estimate deserves. */
export function formatRoughly(seconds: number): string {
  const rounded = (value: number): number =>
    value < 10 ? Math.round(value) : Number((Math.round(value / 5) * 5).toPrecision(2));
  if (seconds < 5) return 'a few seconds';
  if (seconds < 55) return `about ${rounded(seconds)} s`;
  if (seconds < 5400) return `about ${rounded(seconds / 60)} min`;
  if (seconds < 48 * 3600) return `about ${rounded(seconds / 3600)} h`;
  return 'days';
}
