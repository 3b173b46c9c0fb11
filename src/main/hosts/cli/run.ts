import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { addReportFlags, execute, type ReportFlags } from './execute.ts';
import { dataOption, readExperiment } from './experiment-file.ts';
import { filePath } from './option-values.ts';

interface RunOptions extends ReportFlags {
  project: string;
  data?: string[];
  engine: 'local' | 'spark';
  master?: string;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run an experiment file, and save its models in a project')
    .argument('<EXPERIMENT.json>', 'the experiment')
    .requiredOption('--project <P>', 'the project file to create or add to', filePath)
    .addOption(dataOption())
    .addOption(
      new Option('--engine <ENGINE>', 'where it runs').choices(['local', 'spark']).default('local'),
    )
    .option('--master <URL>', 'the Spark master, with --engine spark');
  addReportFlags(command).action((file: string) =>
    run(file, command.optsWithGlobals<RunOptions>()),
  );
}

function run(file: string, options: RunOptions): Promise<void> {
  if (options.engine === 'spark') {
    throw new InputError('The Spark engine is not available. Use --engine local.');
  }
  if (options.master !== undefined) throw new InputError('--master needs --engine spark.');

  return execute(readExperiment(file, options.data), options.project, options);
}
