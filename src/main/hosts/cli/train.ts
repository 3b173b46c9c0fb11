import type { Command } from 'commander';
import { addReportFlags, execute, type ReportFlags } from './execute.ts';
import { experimentFrom } from './flag-experiment.ts';
import { addImportFlags, importOptionsFrom, type ImportFlags } from './import-flags.ts';
import { filePath } from './option-values.ts';
import { addTrainingFlags, type TrainingFlags } from './training-flags.ts';

interface TrainOptions extends ImportFlags, TrainingFlags, ReportFlags {
  target: string;
  project: string;
}

export function addTrain(program: Command): void {
  const command = program
    .command('train')
    .description('tune, stack and score models, and save them in a project')
    .argument('<FILE...>', 'the table, in files or a folder')
    .requiredOption('--target <COL>', 'the column to predict')
    .requiredOption('--project <P>', 'the project file to create or add to', filePath);
  addImportFlags(addReportFlags(addTrainingFlags(command))).action((files: string[]) =>
    train(files, command.optsWithGlobals<TrainOptions>()),
  );
}

function train(files: string[], options: TrainOptions): Promise<void> {
  const main = { files, options: importOptionsFrom(options) };
  return execute(experimentFrom(main, options.target, options), options.project, options);
}
