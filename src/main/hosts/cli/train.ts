import { Option, type Command } from 'commander';
import { experimentSchema, resolveExperiment } from '../../../shared/experiment.ts';
import { learnerNames } from '../../../shared/learners/registry.ts';
import { execute } from './execute.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import { filePath, nameList, numberWhere, repeated, wholeNumber } from './option-values.ts';
import type { CommonOptions } from './option-values.ts';
import { searchesFrom } from './searches.ts';

interface TrainOptions extends CommonOptions, ImportFlags {
  target: string;
  project: string;
  ignore?: string[];
  categorical?: string[];
  task?: string;
  learner?: string[];
  set?: string[];
  folds: number;
  test: number;
  budget?: number;
  seed: number;
}

export function addTrain(program: Command): void {
  const { split, seed } = experimentSchema.parse({ target: '' });
  const allows = (part: object): boolean =>
    experimentSchema.safeParse({ target: '', ...part }).success;
  const folds = numberWhere('0, or a whole number from 2 to 100', (value) =>
    allows({ split: { folds: value } }),
  );
  const share = numberWhere('a share from 0 to 0.9', (value) => allows({ split: { test: value } }));
  const seconds = numberWhere('a number of seconds above 0', (value) => allows({ budget: value }));

  const command = program
    .command('train')
    .description('tune, stack and score models, and save them in a project')
    .argument('<FILE...>', 'the table, in files or a folder')
    .requiredOption('--target <COL>', 'the column to predict')
    .requiredOption('--project <P>', 'the project file to create or add to', filePath)
    .option('--ignore <A,B>', 'columns to leave out', nameList)
    .option('--categorical <A,B>', 'numeric columns whose values are labels', nameList)
    .addOption(
      new Option('--task <TASK>', 'the kind of target').choices(['regression', 'classification']),
    )
    .option('--learner <NAME>', `${learnerNames.join(', ')}; all if none is named`, nameList)
    .option('--set <NAME=V1,V2>', 'values to try; gbt.maxDepth=4 is for one learner', repeated)
    .option('--folds <K>', 'folds for validation, or 0', folds, split.folds)
    .option('--test <FRACTION>', 'the share of rows kept for the test', share, split.test)
    .option('--budget <SECONDS>', 'start no further setting after this time', seconds)
    .option('--seed <N>', 'decides the split and all sampling', wholeNumber(0, 2 ** 32 - 1), seed);
  addImportFlags(command).action((files: string[]) =>
    train(files, command.optsWithGlobals<TrainOptions>()),
  );
}

function train(files: string[], options: TrainOptions): Promise<void> {
  const { target, task, ignore, categorical, folds, test, budget, seed } = options;
  const experiment = resolveExperiment({
    data: { main: { files, options: importOptionsFrom(options) } },
    target,
    task,
    ignore,
    categorical,
    split: { test, folds },
    learners: searchesFrom(options.learner ?? [], options.set ?? [], folds),
    budget,
    seed,
  });
  return execute(experiment, options.project, options);
}
