import { InputError } from '../../shared/errors.ts';
import { metricOf, type Experiment } from '../../shared/experiment.ts';
import { metrics, taskMetrics } from '../../shared/metrics.ts';
import { nameOf, whyUnsuited } from '../../shared/search.ts';
import { countFolds } from '../../shared/split.ts';
import { isBlend, settingOf } from '../../shared/stack.ts';
import { counted, formatCount, listed, quoted, suggest } from '../../shared/wording.ts';
import type { Frame } from '../../workers/frame/frame.ts';
import type { SplitTable } from './splitting.ts';

/** With this many, each fit has at least two. */
const LEAST_VALIDATED_ROWS = 4;
/** A numeric column with one stray word is text, whose values would pass for classes. */
const MANY_CLASSES = 30;

/** The experiment as it will be run on this target: with its task, metric and suited searches. */
export function settleTask(
  given: Experiment,
  { target: { classes }, dealing }: SplitTable,
  subject: string,
): Experiment {
  const task = classes ? 'classification' : 'regression';
  const refuse = (why: string): InputError =>
    new InputError(
      `${subject} ${classes ? `has ${classes.length} classes` : 'is a number'}. ${why}`,
    );
  const check = (why: string | null): void => {
    if (why) throw refuse(why);
  };

  const learners = given.learners.filter(
    (search) => !search.optional || !whyUnsuited(search, task),
  );
  for (const search of learners.length > 0 ? learners : given.learners)
    check(whyUnsuited(search, task));
  const selection = given.selection && {
    ...given.selection,
    learner: given.selection.learner ?? (classes ? 'logistic' : 'linear'),
  };
  if (selection) settingOf(selection.learner, selection.params);
  const others = [...given.stack.map(({ learner }) => learner), selection?.learner];
  for (const learner of others) {
    if (learner === undefined || isBlend(learner) || !whyUnsuited({ learner }, task)) continue;
    throw refuse(`${learner} does not predict that, so it can neither stack nor choose inputs.`);
  }

  const metric = metricOf({ ...given, task });
  if (!(taskMetrics[task] as readonly string[]).includes(metric)) {
    throw refuse(`${metrics[metric].label} does not apply. Rank by ${listed(taskMetrics[task])}.`);
  }
  if (classes && given.targetTransform !== 'none')
    throw refuse('Only a number can be transformed.');
  if (classes && given.round) throw refuse('Only a number can be rounded.');
  if (!classes && given.positive !== undefined) throw refuse('It has no positive class.');
  if (!classes && Array.isArray(given.classWeights)) throw refuse('It has no classes to weigh.');

  const names = learners.map(nameOf);
  const stack = given.stack.map((each) => ({
    ...each,
    members: each.members?.filter((name) => names.includes(name)),
  }));
  const split = { ...given.split, by: dealing.by };
  return { ...given, task, metric, learners, stack, split, ...(selection && { selection }) };
}

export function weightsOf(
  { classWeights }: Experiment,
  classes: string[] | null,
  subject: string,
): Frame['classWeights'] {
  if (!Array.isArray(classWeights)) return classWeights === 'none' ? null : classWeights;
  const weights = new Float64Array(classes!.length).fill(1);
  for (const { label, weight } of classWeights) {
    if (!classes!.includes(label)) {
      throw new InputError(
        `${subject} has no class ${quoted(label)} to weigh. ${suggest(label, classes!)}`,
      );
    }
    weights[classes!.indexOf(label)] = weight;
  }
  return weights;
}

export function checkSizes(
  { train, test, onlyValue, target }: SplitTable,
  { split }: Experiment,
  { dataset, subject }: { dataset: string; subject: string },
): void {
  const parts = split.validation === undefined ? split.folds + Number(split.by === 'time') : 2;
  const least = countFolds(split) > 0 ? Math.max(parts, LEAST_VALIDATED_ROWS) : 2;
  if (train < least) {
    const kept = `once ${formatCount(test)} ${test === 1 ? 'is' : 'are'} kept for the test`;
    const needs =
      countFolds(split) === 0
        ? `a fit needs at least ${least}.`
        : split.validation === undefined
          ? `${split.folds} folds need at least ${least}. Use more rows or fewer folds.`
          : `validation needs at least ${least}.`;
    throw new InputError(
      `${dataset} has too few rows: ${formatCount(train)} to train on${test > 0 ? ` ${kept}` : ''}, ` +
        `and ${needs}`,
    );
  }
  if (onlyValue !== null) {
    throw new InputError(
      `${subject} is ${target.classes ? quoted(target.classes[onlyValue]) : onlyValue} in every ` +
        'training row, so there is nothing to learn. Use more rows or a smaller test share.',
    );
  }
}

export function warnAboutClasses(
  { target, classRows }: SplitTable,
  { split, classWeights, learners }: Experiment,
): string[] {
  const classes = target.classes ?? [];
  const named = (isMeant: (rows: number) => boolean): string[] =>
    classes.filter((_, code) => isMeant(classRows[code].train)).map(quoted);
  const untaught = named((rows) => rows === 0);
  const folds = split.validation === undefined ? split.folds : 2;
  const rare = named((rows) => rows > 0 && rows < folds);
  const numeric = classes.filter((label) => Number.isFinite(Number(label))).length;
  const learnsClasses = classes.length > 0 || learners.some(({ bands }) => bands);
  return [
    classWeights !== 'none' &&
      !learnsClasses &&
      'The class weights do nothing, as the target is a number and is not cut into bands.',
    untaught.length > 0 &&
      `No training row has ${listed(untaught)}, so no model can predict it. ` +
        'If that is another spelling of a class, recode it.',
    rare.length > 0 &&
      `There are fewer training rows of ${listed(rare)} than folds, so the scores say little about it.`,
    numeric > MANY_CLASSES &&
      `The target is taken as ${formatCount(classes.length)} classes, though ` +
        `${counted(numeric, 'value')} are numbers. To predict a number, make the column one.`,
  ].filter((warning) => warning !== false);
}
