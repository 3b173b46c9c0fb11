import { InputError } from '../../shared/errors.ts';
import { metricOf } from '../../shared/experiment.ts';
import { lossOf, metrics } from '../../shared/metrics.ts';
import type { SelectionCurve } from '../../shared/results.ts';
import { settingOf } from '../../shared/stack.ts';
import { counted, quoted } from '../../shared/wording.ts';
import type { Fitting, RankedFeature } from '../../workers/recipe/fitting.ts';
import type { Job } from '../scheduler/job.ts';
import { approachOf, Fits } from './fits.ts';
import { WORK_PER_FITTED_CELL } from './fittings.ts';
import type { PreparedRun } from './prepare.ts';
import type { RunRecorder } from './recorder.ts';
import { Validation } from './validation.ts';

/** An input helps if it betters the score by this share of it. */
const LEAST_GAIN = 0.001;

/**
 * Gives the run with only the inputs that are worth having. Each fold ranks them on its own
 * training rows, so that no row has a say in the choice of the inputs that predict it.
 */
export async function selectInputs(
  job: Job,
  run: PreparedRun,
  recorder: RunRecorder,
  earlier: SelectionCurve | null = null,
): Promise<PreparedRun> {
  const { experiment, fittings } = run;
  const { threshold, patience, params } = experiment.selection!;
  const learner = experiment.selection!.learner!;
  const group = { ...approachOf({ learner }), search: 0, settings: [settingOf(learner, params)] };
  const metric = metricOf(experiment);
  const goal = threshold === undefined ? -Infinity : lossOf({ [metric]: threshold }, metric);

  const all = [fittings.final, ...fittings.folds];
  const rankings = await Promise.all(all.map((fitting) => rankFeatures(job, run, fitting)));
  const runWith = (count: number): PreparedRun => {
    const [final, ...folds] = all.map((fitting, at) => withFirst(fitting, rankings[at], count));
    return { ...run, fittings: { final, folds }, chosenInputs: count };
  };

  if (earlier?.chosen) return runWith(earlier.chosen);

  const steps: SelectionCurve['steps'] = [];
  let best = { count: 0, loss: Infinity };
  for (const { name, correlation: strength } of rankings[0]) {
    const count = steps.length + 1;
    const known = earlier?.steps.at(count - 1);
    const [{ error, train, validation }] = known
      ? [{ ...known, error: null }]
      : await new Validation(new Fits(job, runWith(count)), group).run();
    if (!train || !validation) {
      if (count === 1) throw new InputError(`The inputs could not be chosen. ${error}`);
      recorder.warn(`Choosing the inputs stopped before ${quoted(name)}. ${error}`);
      break;
    }
    steps.push({ name, strength, train, validation });
    recorder.showSelection({ steps: [...steps], chosen: null });

    const loss = lossOf(validation, metric);
    const helps = count === 1 || loss < best.loss - LEAST_GAIN * Math.abs(best.loss);
    if (helps || loss <= goal) best = { count, loss };
    if (threshold === undefined ? count - best.count >= patience : loss <= goal) break;
    if (job.seconds > (experiment.budget ?? Infinity) / 2) {
      recorder.warn(`Choosing the inputs stopped at ${count}, having used half the budget.`);
      break;
    }
  }
  if (best.loss > goal && threshold !== undefined) {
    recorder.warn(
      `No number of inputs reached the ${metrics[metric].label} of ${threshold}. ` +
        `The best, ${counted(best.count, 'input')}, is used.`,
    );
  }
  recorder.showSelection({ steps, chosen: best.count });
  return runWith(best.count);
}

/** A further fitting of the run's steps, with as many inputs as the run has chosen. */
export async function keepChosen(job: Job, run: PreparedRun, fitting: Fitting): Promise<Fitting> {
  if (run.chosenInputs === undefined) return fitting;
  return withFirst(fitting, await rankFeatures(job, run, fitting), run.chosenInputs);
}

function rankFeatures(
  job: Job,
  { frame, rows }: PreparedRun,
  fitting: Fitting,
): Promise<RankedFeature[]> {
  return job.add({
    task: 'rankFeatures',
    input: { frame, fitting },
    label: 'Ranking the inputs',
    family: 'data',
    work: rows.train * frame.inputs.length * WORK_PER_FITTED_CELL,
  });
}

function withFirst(fitting: Fitting, ranking: RankedFeature[], count: number): Fitting {
  const entries = ranking.map(({ place, correlation }) => ({ place, correlation }));
  const state = { kept: entries.slice(0, count), dropped: entries.slice(count) };
  return { ...fitting, recipe: [...fitting.recipe, { step: 'selectBest', state }] };
}
