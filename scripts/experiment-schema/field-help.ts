import type { z } from 'zod';
import { autopilotSchema } from '../../src/shared/autopilot.ts';
import { experimentSchema, selectionSchema, sourceSchema } from '../../src/shared/experiment.ts';
import { importOptionsSchema } from '../../src/shared/import-options.ts';
import { bandsSchema, searchSchema } from '../../src/shared/search.ts';
import { splitSchema } from '../../src/shared/split.ts';
import { stackSchema } from '../../src/shared/stack.ts';

/** A new field does not compile until it has its line. */
function helpFor<Schema extends z.ZodObject>(
  schema: Schema,
  help: Record<keyof Schema['shape'], string>,
): [unknown, Record<string, string>] {
  return [schema, help];
}

/** What an editor shows beside each field, by the schema of its object. */
export const fieldHelp = new Map([
  helpFor(experimentSchema, {
    $schema: 'Where an editor finds this schema. It has no effect on a run.',
    version: 'Of the format.',
    name: 'The run’s name in the window.',
    description: 'For people.',
    data: 'The tables: main, and any that a join or the split names.',
    target: 'The column to predict.',
    task: 'Without one, a numeric target is regression unless it has two values.',
    targetTransform: 'Models learn this. Predictions and scores are on the original scale.',
    round: 'Predictions are whole numbers, and are scored as such.',
    positive: 'Which of two classes precision and recall are about.',
    classWeights: 'How much a row of each class counts in a fit.',
    ignore: 'Columns to leave out.',
    categorical: 'Numeric columns whose values are labels. Text columns always are.',
    recipe: 'The steps that prepare the table: row steps, and then fitted steps.',
    split: 'Which rows are kept for the test, and how the others validate a setting.',
    selection: 'Adds the inputs one by one, the most correlated first, before the searches.',
    learners: 'The searches. Each gives one model.',
    stack: 'One stack, a list of them, or null for none.',
    metric: 'What ranks the models. Without one, rmse for numbers and logloss for classes.',
    autopilot: 'Autopilot chooses the searches and the stacks.',
    budget: 'Seconds: all that Autopilot has, or else after which no further setting is started.',
    seed: 'Decides the split and all sampling.',
  }),
  helpFor(sourceSchema, {
    dataset: 'A dataset that is in the project, instead of files.',
    files: 'Files or folders, relative to this file.',
    options: 'How to read the files. All that is left out is detected.',
  }),
  helpFor(importOptionsSchema, {
    format: 'How to read a text file. json includes JSON Lines.',
    sheet: 'Of a workbook, or which list of a JSON file, by name.',
    encoding: 'Of a text file, such as utf-8 or windows-1252.',
    separator: 'The one character between cells.',
    quote: 'The mark around a cell that holds the separator.',
    skipLines: 'How many lines above the table to pass over.',
    header: 'Whether the first row names the columns.',
    missing: 'The cells that mean “no value”, besides empty ones. It replaces the usual list.',
    decimal: 'The decimal mark.',
    dateOrder: 'How to read a date such as 01/02/03.',
    columns: 'The types and spellings of some columns.',
    sourceColumn: 'Adds a column of this name that says which file each row came from.',
  }),
  helpFor(splitSchema, {
    test: 'The share of rows kept for the test.',
    testData: 'An input or a dataset whose rows are the test instead.',
    folds: 'From 2 to 100. With 0, nothing is validated.',
    validation: 'One share of the training rows validates, instead of folds.',
    repeats: 'The training rows are dealt this many times, and the scores averaged.',
    by: 'How rows are dealt. Without it: stratified for classes, and otherwise random.',
    column: 'What says a row’s group, or its time.',
  }),
  helpFor(selectionSchema, {
    learner: 'What scores each number of inputs. Without one, the task’s linear learner.',
    params: 'The learner’s parameters.',
    threshold: 'It stops at the first validation score that is this good.',
    patience: 'Without a threshold, it stops when so many inputs in a row have not helped.',
  }),
  helpFor(searchSchema, {
    learner: 'The kind of model.',
    name: 'Of its model. Searches of one name compete.',
    optional: 'It is passed over if it does not suit the task.',
    grid: 'A value or a list for some parameters. With no grid and no ranges, the usual ones.',
    ranges: 'A min and a max for some numeric parameters.',
    method: 'grid tries every combination, random draws them, and bayes draws near the best.',
    trials: 'How many settings a random or a Bayesian search tries.',
    budget: 'Seconds from its start after which it starts no further setting.',
    bands: 'A classifier learns which band a numeric target lies in.',
    steps: 'Fitted steps for this search alone, after the recipe’s.',
    bag: 'Its model is the mean of the best setting’s fits beside the folds.',
  }),
  helpFor(bandsSchema, {
    quantiles: 'Where the bands are cut, rising.',
    method: 'One model for all the bands, or one for each but the middle.',
  }),
  helpFor(stackSchema, {
    name: 'Of its model.',
    method: 'Which of the members’ predictions it learns from.',
    share: 'Of the training rows, for heldBack.',
    members: 'The names of searches. Without it, all.',
    best: 'Only so many of those, by validation score.',
    learner: 'blend, greedy, or any learner that suits the task.',
    params: 'The learner’s parameters.',
  }),
  helpFor(autopilotSchema, {
    validation: 'With auto, it chooses the folds or the validation share.',
  }),
]);
