import { InvalidArgumentError, Option, type Command } from 'commander';
import { experimentSchema } from '../../../shared/experiment.ts';
import { learnerNames } from '../../../shared/learners/registry.ts';
import { metricNames } from '../../../shared/metrics.ts';
import { bandsSchema, searchMethods, type Bands, type Search } from '../../../shared/search.ts';
import { stackMethods } from '../../../shared/stack.ts';
import { targetTransforms } from '../../../shared/target-transform.ts';
import { tasks } from '../../../shared/task.ts';
import { filePath, nameList, numberWhere, repeated, wholeNumber } from './option-values.ts';

type ClassWeights = 'balanced' | { label: string; weight: number }[];

/** All that `train` can say of an experiment, but for its table. */
export interface TrainingFlags {
  ignore?: string[];
  categorical?: string[];
  dropDuplicates?: boolean;
  dropDuplicatesBy?: string[];
  task?: string;
  transform?: string;
  round?: boolean;
  positive?: string;
  classWeights?: ClassWeights;
  metric?: string;
  test: number;
  testData?: string[];
  folds?: number;
  validation?: number;
  repeats?: number;
  stratify?: boolean;
  group?: string;
  time?: string;
  seed: number;
  /** False for `--no-autopilot`. */
  autopilot?: boolean;
  learner?: string[];
  set?: string[];
  search?: Search['method'];
  trials?: number;
  budget?: number;
  searchBudget?: number;
  bands?: number[];
  bandMethod?: Bands['method'];
  select?: boolean;
  selectUntil?: number;
  selectPatience?: number;
  selectLearner?: string;
  /** False for `--no-stack`. */
  stack?: string[] | false;
  stackLearner?: string[];
  stackMembers?: string[];
  stackBest?: number;
  stackShare?: number;
}

const anyNumber = numberWhere('a number', () => true);
const seconds = numberWhere('a number of seconds above 0', (value) => value > 0);

/** A number that the schema allows in the place where `put` puts it. */
function numberFor(allowed: string, put: (value: number) => object): (text: string) => number {
  return numberWhere(
    allowed,
    (value) => experimentSchema.safeParse({ target: '', ...put(value) }).success,
  );
}

const validationShare = numberFor('a share above 0 and up to 0.9', (validation) => ({
  split: { validation },
}));

/** No weight has an equals sign, though a label may. */
function classWeights(text: string, earlier?: ClassWeights): ClassWeights {
  if (text === 'balanced' && !Array.isArray(earlier)) return text;
  const at = text.lastIndexOf('=');
  if (at < 0 || earlier === 'balanced') {
    throw new InvalidArgumentError('It must be either balanced, or CLASS=WEIGHT for each class.');
  }
  const label = text.slice(0, at);
  const readWeight = numberFor('CLASS=WEIGHT, with a weight from 1e-6 to 1e6', (weight) => ({
    classWeights: [{ label, weight }],
  }));
  return [...(earlier ?? []), { label, weight: readWeight(text.slice(at + 1)) }];
}

function quantiles(text: string): number[] {
  const shares = text.split(',').map(Number);
  if (bandsSchema.safeParse({ quantiles: shares }).success) return shares;
  throw new InvalidArgumentError('It must be rising shares between 0 and 1, such as 0.25,0.75.');
}

function methodList(text: string, earlier?: string[] | false): string[] {
  const methods = nameList(text, earlier || []);
  const isKnown = (method: string): boolean => stackMethods.some((known) => known === method);
  if (methods.length > 0 && methods.every(isKnown)) return methods;
  throw new InvalidArgumentError(`It must be some of ${stackMethods.join(', ')}.`);
}

function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

export function addTrainingFlags(command: Command): Command {
  for (const add of [addTask, addValidation, addSearch, addSelection, addStacking]) add(command);
  return command;
}

function addTask(command: Command): void {
  command
    .optionsGroup('What to learn:')
    .option('--ignore <A,B>', 'columns to leave out', nameList)
    .option('--categorical <A,B>', 'numeric columns whose values are labels', nameList)
    .option('--drop-duplicates', 'keep the first of the rows that are alike')
    .option('--drop-duplicates-by <A,B>', 'the same, comparing only these columns', nameList)
    .addOption(choice('--task <TASK>', 'the kind of target', tasks))
    .addOption(choice('--transform <HOW>', 'learn this of a numeric target', targetTransforms))
    .option('--round', 'predict whole numbers')
    .option('--positive <CLASS>', 'which of two classes precision and recall are about')
    .option('--class-weights <WEIGHTS>', 'balanced, or CLASS=WEIGHT, repeated', classWeights)
    .addOption(choice('--metric <NAME>', 'what ranks the models', metricNames));
}

function addValidation(command: Command): void {
  const { split, seed } = experimentSchema.parse({ target: '' });
  const testShare = numberFor('a share from 0 to 0.9', (test) => ({ split: { test } }));
  const foldCount = numberFor('0, or a whole number from 2 to 100', (folds) => ({
    split: { folds },
  }));
  command
    .optionsGroup('Test and validation:')
    .option('--test <FRACTION>', 'the share of rows kept for the test', testShare, split.test)
    .addOption(
      new Option('--test-data <FILE>', 'test on these rows instead; may be repeated')
        .argParser((text, earlier?: string[]) => repeated(filePath(text), earlier))
        .conflicts('test'),
    )
    .option(
      '--folds <K>',
      `folds for validation, or 0; ${split.folds} unless Autopilot chooses`,
      foldCount,
    )
    .addOption(
      new Option('--validation <FRACTION>', 'validate on one share of the training rows instead')
        .argParser(validationShare)
        .conflicts('folds'),
    )
    .option('--repeats <N>', 'deal the training rows this many times', wholeNumber(1, 20))
    .option('--stratify', 'give each part its share of low and high values, as of classes')
    .option('--no-stratify', 'deal classes purely at random')
    .addOption(
      new Option('--group <COL>', 'keep the rows of a group together').conflicts('stratify'),
    )
    .addOption(
      new Option('--time <COL>', 'predict only later rows').conflicts(['stratify', 'group']),
    )
    .option('--seed <N>', 'decides the split and all sampling', wholeNumber(0, 2 ** 32 - 1), seed);
}

function addSearch(command: Command): void {
  const bandMethods = bandsSchema.shape.method.unwrap().options;
  command
    .optionsGroup('Search:')
    .option('--learner <NAME>', `${learnerNames.join(', ')}; else Autopilot chooses`, nameList)
    .option('--no-autopilot', 'without --learner: try the usual learners, over their usual grids')
    .option(
      '--set <NAME=V1,V2>',
      'values to try, or a range such as 0.001..10; gbt.maxDepth=4 is for one learner',
      repeated,
    )
    .addOption(choice('--search <METHOD>', 'how settings are chosen', searchMethods))
    .option('--trials <N>', 'settings for each random or bayes search', wholeNumber(1, 10_000))
    .option(
      '--budget <SECONDS>',
      'Autopilot’s time in all (60); else, start no further setting after it',
      seconds,
    )
    .option('--search-budget <SECONDS>', 'the same, for each learner by itself', seconds)
    .option('--bands <Q1,Q2>', 'let classifiers learn bands cut at these quantiles', quantiles)
    .addOption(choice('--band-method <HOW>', 'one model, or one for each outer band', bandMethods));
}

function addSelection(command: Command): void {
  command
    .optionsGroup('Choosing the inputs:')
    .option('--select', 'add inputs, the most correlated first, while they help')
    .option('--select-until <SCORE>', 'add them until this validation score', anyNumber)
    .addOption(
      new Option('--select-patience <N>', 'stop when so many in a row have not helped')
        .argParser(wholeNumber(1, 1e6))
        .conflicts('selectUntil'),
    )
    .option('--select-learner <NAME>', 'what scores them; --set select.NAME=V sets it up');
}

function addStacking(command: Command): void {
  command
    .optionsGroup('Stacking:')
    .option('--stack <METHOD>', `${stackMethods.join(', ')}; a stack for each`, methodList)
    .option('--no-stack', 'make no stack')
    .option(
      '--stack-learner <NAME>',
      'blend, greedy, or a learner, which --set stack.NAME=V sets up',
      nameList,
    )
    .option('--stack-members <A,B>', 'stack only these models', nameList)
    .option('--stack-best <N>', 'stack only so many of the best', wholeNumber(2, 1000))
    .option('--stack-share <FRACTION>', 'of the training rows, for heldBack', validationShare);
}
