import type { z } from 'zod';
import { experimentSchema, type Experiment } from '../../shared/experiment.ts';
import type { Parameter, Scalar } from '../../shared/parameters.ts';
import { nameOf, resolveSearch } from '../../shared/search.ts';
import { checkSplitSettings, countFolds, needsColumn } from '../../shared/split.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { TargetSurvey } from '../../shared/target-survey.ts';
import { MOST_CLASSES } from '../../shared/task.ts';
import { quoted } from '../../shared/wording.ts';
import { refusalOf, valueProblem } from '../state/checks.ts';
import type { Tried } from './space-edits.ts';

/** By the path in the experiment of what is to blame, such as `learners.2.trials`. */
export type Problems = Map<string, string>;

const SECONDS = 'The time must be a number of seconds above 0, or empty.';

/** What a field says when the schema refuses its value, by the start of its path without indexes. */
const FIELD_RULES = Object.entries({
  'split.folds': 'Folds must be 0, or a whole number from 2 to 100.',
  'split.test': 'The test share must be from 0 to 90%.',
  'split.validation': 'The validation share must be above 0 and up to 90%.',
  'split.repeats': 'Repeats must be a whole number from 1 to 20.',
  classWeights: 'A weight must be a number from 0.000001 to 1,000,000.',
  'selection.threshold': 'The score to stop at must be a number, or empty.',
  'selection.patience': 'The patience must be a whole number from 1 up.',
  'learners.trials': 'Trials must be a whole number from 1 to 10,000.',
  'learners.budget': SECONDS,
  'learners.bands': 'The cuts must be rising percentages above 0 and below 100.',
  'learners.ranges': 'A range needs two numbers, and takes from 2 to 1,000 values.',
  'learners.grid': 'A value is too large.',
  learners: 'Switch on at least one learner.',
  'stack.share': 'The held-back share must be above 0 and up to 90%.',
  'stack.best': 'The number of best members must be a whole number from 2 up, or empty.',
  budget: SECONDS,
  seed: 'The seed must be a whole number from 0 to 4,294,967,295.',
});

/** A union reports each of its forms. The one that was meant is refused only in a part. */
function pathsOf(issue: z.core.$ZodIssue): PropertyKey[][] {
  const meant =
    issue.code === 'invalid_union' &&
    issue.errors.find((issues) => issues.every(({ path }) => path.length > 0));
  return meant ? meant.flatMap(pathsOf).map((path) => [...issue.path, ...path]) : [issue.path];
}

function schemaProblems(experiment: Experiment): [string, string][] {
  return (experimentSchema.safeParse(experiment).error?.issues ?? []).flatMap((issue) =>
    pathsOf(issue).map((path): [string, string] => {
      const general = path.filter((key) => typeof key === 'string').join('.');
      const rule = FIELD_RULES.find(([start]) => general.startsWith(start));
      return [path.join('.'), rule?.[1] ?? issue.message];
    }),
  );
}

/** Why a search could not have this step to itself. */
export function ownStepProblem(step: Step): string | null {
  const search = { learner: 'tree', name: 'A search', grid: {}, steps: [step] };
  return refusalOf(() => resolveSearch(search, 0));
}

/** What is wrong with the fields, as far as can be told without the data. */
export function findProblems(experiment: Experiment): Problems {
  const { split, selection, stack, learners } = experiment;
  const problems = new Map(schemaProblems(experiment));
  const blame = (path: string, problem: string | null | false): void => {
    if (problem && !problems.has(path)) problems.set(path, problem);
  };

  blame(
    needsColumn(split) && !split.column ? 'split.column' : 'split.repeats',
    refusalOf(() => checkSplitSettings(split)),
  );
  blame(
    'split.folds',
    experiment.autopilot !== undefined &&
      countFolds(split) === 0 &&
      'Autopilot needs validation. Use at least 2 folds.',
  );
  blame(
    'selection',
    selection !== undefined &&
      countFolds(split) === 0 &&
      'Choosing the inputs needs validation. Use at least 2 folds.',
  );
  learners.forEach((search, index) => {
    const first = learners.find((other) => nameOf(other) === nameOf(search))!;
    const [own, firsts] = [search, first].map(({ learner, bands, steps = [], bag = false }) =>
      JSON.stringify([learner, bands, steps, bag]),
    );
    if (search.bag) {
      blame(`learners.${index}.bag`, search.bands ? 'Bands cannot be bagged.' : null);
      blame(`learners.${index}.bag`, countFolds(split) === 0 && 'A bag needs folds.');
    }
    for (const step of search.steps ?? []) blame(`learners.${index}.steps`, ownStepProblem(step));
    blame(
      `learners.${index}.name`,
      own !== firsts &&
        `Another kind of search is called ${quoted(nameOf(search))}. Give it a new name.`,
    );
  });
  stack.forEach(({ members }, index) =>
    blame(
      `stack.${index}.members`,
      members !== undefined && members.length < 2 && 'A stack needs at least two members.',
    ),
  );
  return problems;
}

export interface KnownData {
  columns: readonly ColumnShape[];
  /** The names of the tables that could be the test. */
  testTables: readonly string[];
  survey: TargetSurvey | null;
}

/** What a run would refuse on meeting the table. */
export function findDataProblems(
  { task, target, targetTransform, metric, split }: Experiment,
  { columns, testTables, survey }: KnownData,
): Problems {
  const least = survey?.least ?? Infinity;
  const tooLow = { none: false, log: least <= 0, log1p: least <= -1, sqrt: least < 0 };
  const lowest = `${quoted(target)} is as low as ${least}`;
  const key = columns.find(({ name }) => name === split.column);
  const found = Object.entries({
    task:
      task === 'classification' &&
      survey?.classes === null &&
      `${quoted(target)} has over ${MOST_CLASSES} different values, too many for classes.`,
    targetTransform: tooLow[targetTransform] && `${lowest}, too low to be learned in this way.`,
    metric: metric === 'rmsle' && least < 0 && `${lowest}, and RMSLE needs 0 or more.`,
    'split.column':
      split.column !== undefined &&
      (!key
        ? `The table has no column ${quoted(split.column)} to split by.`
        : split.by === 'time' && key.type === 'text' && 'A split by time needs dates or numbers.'),
    'split.testData':
      split.testData !== undefined &&
      !testTables.includes(split.testData) &&
      `There is no other table ${quoted(split.testData)} to test on.`,
  });
  return new Map(found.filter((entry): entry is [string, string] => entry[1] !== false));
}

export function joinProblems(first: Problems, second: Problems): Problems {
  return new Map([...first, ...second]);
}

/** The first problem at a path or below it. */
export function problemAt(problems: Problems, path: string): string | null {
  return [...problems].find(([at]) => at === path || at.startsWith(`${path}.`))?.[1] ?? null;
}

/** What is wrong with one parameter's list or range, in words that fit under its field. */
export function triedProblem(parameter: Parameter, tried: Tried): string | null {
  const refusal = (values: Scalar[]): string | null =>
    values.map((value) => valueProblem(parameter, value)).find((each) => each !== null) ?? null;
  if (Array.isArray(tried)) return refusal(tried);
  const { min, max, log, count = 2 } = tried;
  if (Number.isNaN(min) || Number.isNaN(max)) return 'Give a number at each end.';
  if (min >= max) return 'The second number must be the greater.';
  if (log && min <= 0) return 'A log scale must start above 0.';
  if (!Number.isInteger(count) || count < 2 || count > 1000) return 'Take from 2 to 1,000 values.';
  return refusal([min, max]);
}
