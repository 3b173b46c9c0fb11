import { describeLearner } from '../../shared/learners/registry.ts';
import { resolveStack, settingOf, stackSchema, type Stack } from '../../shared/stack.ts';
import { outputsOf } from '../../shared/task.ts';
import { counted } from '../../shared/wording.ts';
import type { PreparedRun } from '../experiment/prepare.ts';

/** A way to combine the models, with the estimated nanoseconds of one thread that it takes. */
export interface Ensemble {
  stack: Stack;
  about: string;
  work: number;
}

const GREEDY = { rounds: 32, rows: 20_000 };
/** A stack of classes has a weight for each pair of classes and each member. */
const MOST_STACKED_COLUMNS = 60;

/** A weighted blend and a stack of the models, which are named best first. */
export function ensemblesOf(
  { frame, rows, experiment, fittings }: PreparedRun,
  names: string[],
): Ensemble[] {
  const classes = frame.goal.classes?.length ?? 0;
  const width = outputsOf(classes);
  const learnings = Math.max(5, fittings.folds.length) + 1;
  const validated = rows.train * (experiment.split.validation ?? 1);
  const scoring = frame.target.length * width * (12 * names.length + (classes > 0 ? 500 : 280));
  const make = (members: string[], given: object): Stack =>
    resolveStack(stackSchema.parse({ members, ...given }), names);

  const isPlain = ['rmse', 'mse', 'r2', 'logloss'].includes(experiment.metric!);
  const perRow = isPlain ? 2 : width * (experiment.metric === 'auc' ? 120 : 35);
  const blend = {
    stack: make(names, { name: 'blend', learner: 'greedy' }),
    about: `a weighted mean, chosen from ${counted(names.length, 'model')}`,
    work:
      scoring +
      learnings * GREEDY.rounds * names.length * Math.min(validated, GREEDY.rows) * perRow,
  };

  const members = names.slice(0, Math.floor(MOST_STACKED_COLUMNS / width));
  if (members.length < 2) return [blend];
  const learner = classes > 0 ? 'logistic' : 'linear';
  const shape = { rows: validated, features: members.length * width, outputs: width };
  const params = { regParam: Number(Math.min(0.1, 20 / validated).toPrecision(1)), tol: 1e-4 };
  const stack = {
    stack: make(members, { name: 'stack', ...(classes > 0 && { learner, params }) }),
    about: `a ${learner} model on the out-of-fold predictions of ${counted(members.length, 'model')}`,
    work: scoring + learnings * describeLearner(learner).work(shape, settingOf(learner, {})),
  };
  return [blend, stack];
}
