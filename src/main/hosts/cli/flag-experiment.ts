import { InputError } from '../../../shared/errors.ts';
import { resolveExperiment, type DataSource, type Experiment } from '../../../shared/experiment.ts';
import type { Setting } from '../../../shared/learners/description.ts';
import { describeLearner } from '../../../shared/learners/registry.ts';
import { findParameter, readValue } from '../../../shared/parameters.ts';
import { bandsSchema, type Search } from '../../../shared/search.ts';
import { countFolds, splitSchema, type Split } from '../../../shared/split.ts';
import { isBlend, nameOfStack, stackSchema, type Stack } from '../../../shared/stack.ts';
import { readSet, searchesFrom } from './searches.ts';
import type { TrainingFlags } from './training-flags.ts';

/** The experiment that the flags of `train` spell. Test files are read as the main ones are. */
export function experimentFrom(main: DataSource, target: string, flags: TrainingFlags): Experiment {
  const { task, ignore, categorical, round, positive, classWeights, metric, budget, seed } = flags;
  const sets = Map.groupBy(flags.set ?? [], (text) => /^\s*(stack|select)\./.exec(text)?.[1]);
  const split = splitFrom(flags);
  const compared = flags.dropDuplicatesBy ?? (flags.dropDuplicates && []);
  const choosesFolds = (flags.folds ?? flags.validation ?? flags.repeats) === undefined;
  return resolveExperiment({
    data: { main, ...(flags.testData && { test: { ...main, files: flags.testData } }) },
    target,
    task,
    targetTransform: flags.transform,
    round,
    positive,
    classWeights,
    ignore,
    categorical,
    recipe: compared ? [{ step: 'dropDuplicates', columns: compared }] : [],
    split,
    selection: selectionFrom(flags, sets.get('select') ?? []),
    learners: learnersFrom(flags, sets.get(undefined) ?? [], countFolds(split)),
    stack: stacksFrom(flags, sets.get('stack') ?? []),
    metric,
    ...(isAutopilot(flags) && { autopilot: { validation: choosesFolds ? 'auto' : 'given' } }),
    budget,
    seed,
  });
}

/** Any flag about the searches, the inputs or the stacks takes the choice away from Autopilot. */
function isAutopilot(flags: TrainingFlags): boolean {
  const isChosen = Object.entries(flags).some(
    ([name, value]) =>
      /^(learner|set|search|trials|band|select|stack)/.test(name) && value !== undefined,
  );
  return flags.autopilot !== false && flags.folds !== 0 && !isChosen;
}

function splitFrom(flags: TrainingFlags): Split {
  const { test, folds, validation, repeats, stratify, group, time } = flags;
  if (folds === 0 && repeats !== undefined) throw new InputError('--repeats needs folds.');
  const dealing =
    group !== undefined
      ? { by: 'group', column: group }
      : time !== undefined
        ? { by: 'time', column: time }
        : stratify !== undefined && { by: stratify ? 'stratified' : 'random' };
  return splitSchema.parse({
    ...(flags.testData ? { test: 0, testData: 'test' } : { test }),
    folds,
    ...(validation !== undefined && { validation }),
    repeats,
    ...dealing,
  });
}

function learnersFrom(flags: TrainingFlags, sets: string[], folds: number): Search[] {
  const { search: method, trials, searchBudget: budget, bands: quantiles, bandMethod } = flags;
  if (trials !== undefined && (method ?? 'grid') === 'grid') {
    throw new InputError('--trials needs --search random or --search bayes.');
  }
  if (folds === 0 && (method ?? 'grid') !== 'grid') {
    throw new InputError(`--search ${method} needs folds, to choose between its settings.`);
  }
  const searches = searchesFrom(flags.learner ?? [], sets, folds, {
    ...(method && { method }),
    ...(trials && { trials }),
    ...(budget && { budget }),
  });
  if (!quantiles && !bandMethod) return searches;

  // A learner of both tasks runs both ways, so that its bands have something to be compared with.
  const bands = bandsSchema.parse({ quantiles, method: bandMethod });
  const learns = (task: 'regression' | 'classification'): Search[] =>
    searches.filter(({ learner }) => describeLearner(learner).tasks.includes(task));
  const banded = learns('classification').map(({ optional, ...search }) => ({ ...search, bands }));
  if (banded.length === 0) throw new InputError('Bands need a classifier. Add --learner logistic.');
  return [...learns('regression'), ...banded];
}

function selectionFrom(flags: TrainingFlags, sets: string[]): object | undefined {
  const { select, selectUntil: threshold, selectPatience: patience } = flags;
  const learner = flags.selectLearner;
  if (sets.length > 0 && learner === undefined) {
    throw new InputError(`--set ${readSet(sets[0]).name} needs --select-learner.`);
  }
  if ((select ?? threshold ?? patience ?? learner) === undefined) return undefined;
  return { learner, threshold, patience, params: learner && settingFrom(learner, sets) };
}

/** One for each method and each learner. */
function stacksFrom(flags: TrainingFlags, sets: string[]): Stack[] {
  const { stack: methods = ['outOfFold'], stackLearner: learners = ['blend'] } = flags;
  const { stackMembers: members, stackBest: best, stackShare: share } = flags;
  if (sets.length > 0 && learners.every(isBlend)) {
    throw new InputError(`--set ${readSet(sets[0]).name} needs a learner for --stack-learner.`);
  }
  if (methods === false) {
    if ((flags.stackLearner ?? members ?? best ?? share) === undefined) return [];
    throw new InputError('--no-stack cannot be used with the other options of stacking.');
  }
  if (share !== undefined && !methods.includes('heldBack')) {
    throw new InputError('--stack-share needs --stack heldBack.');
  }
  return methods.flatMap((method) =>
    learners.map((learner) => {
      const stack = stackSchema.parse({ method, learner, members, best, share });
      if (isBlend(learner)) return stack;
      const name = learners.length > 1 ? { name: `${nameOfStack(stack)}-${learner}` } : {};
      return { ...stack, ...name, params: settingFrom(learner, sets) };
    }),
  );
}

function settingFrom(learner: string, sets: string[]): Setting {
  const { parameters } = describeLearner(learner);
  const entries = sets.map(readSet).map(({ name, parameter, value }) => {
    const declared = findParameter(learner, parameters, parameter);
    if (/,|\.\./.test(value)) throw new InputError(`--set ${name} takes one value.`);
    return [parameter, readValue(declared, value)] as const;
  });
  return Object.fromEntries(entries);
}
