import { Option, type Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { explainFileError, InputError } from '../../../shared/errors.ts';
import { resolveExperiment, type Experiment } from '../../../shared/experiment.ts';
import { quoted, suggest } from '../../../shared/wording.ts';
import { execute } from './execute.ts';
import { filePath, repeated, splitAssignment, type CommonOptions } from './option-values.ts';

/** Anything larger is a table or a project given by mistake, and may not fit in a string. */
const LARGEST_EXPERIMENT_BYTES = 16 * 2 ** 20;

interface RunOptions extends CommonOptions {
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
    .option('--data <NAME=FILE|FOLDER>', 'the files of an input, such as main', repeated)
    .addOption(
      new Option('--engine <ENGINE>', 'where it runs').choices(['local', 'spark']).default('local'),
    )
    .option('--master <URL>', 'the Spark master, with --engine spark');
  command.action((file: string) => run(file, command.optsWithGlobals<RunOptions>()));
}

function run(file: string, options: RunOptions): Promise<void> {
  if (options.engine === 'spark') {
    throw new InputError('The Spark engine is not available. Use --engine local.');
  }
  if (options.master !== undefined) throw new InputError('--master needs --engine spark.');

  const experiment = resolveExperiment(readJson(file), file);
  const main = sourceOf(experiment, file, options.data ?? []);
  return execute({ ...experiment, data: { main } }, options.project, options);
}

function readJson(file: string): unknown {
  try {
    if (statSync(file).size > LARGEST_EXPERIMENT_BYTES) {
      throw new InputError(`${file} is too large to be an experiment.`);
    }
    // The decoder drops the byte order mark that Windows editors write.
    return JSON.parse(new TextDecoder().decode(readFileSync(file)));
  } catch (error) {
    if (error instanceof SyntaxError)
      throw new InputError(`${file} is not JSON: ${error.message}.`);
    throw explainFileError(error, 'read', file);
  }
}

/** `--data` takes the place of what the experiment names, and keeps its import options. */
function sourceOf(
  experiment: Experiment,
  file: string,
  data: string[],
): Experiment['data']['main'] {
  const { main } = experiment.data;
  if (data.length > 0) {
    const paths = data.map((text) => readDataOption(text, Object.keys(experiment.data)));
    return { files: paths, options: main.options };
  }
  if (main.dataset !== undefined) return main;
  if (!main.files?.length) throw new InputError(`${file} names no data. Add --data main=FILE.`);
  return { ...main, files: main.files.map((path) => resolve(dirname(file), path)) };
}

function readDataOption(text: string, inputs: string[]): string {
  const sides = splitAssignment(text);
  if (!sides) {
    throw new InputError(`--data takes NAME=FILE, such as main=sales.csv, not ${quoted(text)}.`);
  }
  if (!inputs.includes(sides.name)) {
    const advice = suggest(sides.name, inputs);
    throw new InputError(`The experiment has no input ${quoted(sides.name)}. ${advice}`);
  }
  return sides.value;
}
