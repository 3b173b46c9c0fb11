import { Option } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { explainFileError, InputError } from '../../../shared/errors.ts';
import { resolveExperiment, type DataSource, type Experiment } from '../../../shared/experiment.ts';
import { quoted, suggest } from '../../../shared/wording.ts';
import { repeated, splitAssignment } from './option-values.ts';

/** Anything larger is a table or a project given by mistake, and may not fit in a string. */
const LARGEST_EXPERIMENT_BYTES = 16 * 2 ** 20;

export function dataOption(): Option {
  return new Option('--data <NAME=FILE|FOLDER>', 'the files of an input, such as main').argParser(
    repeated,
  );
}

/** `--data` takes the place of what the experiment names, and keeps its import options. */
export function readExperiment(file: string, dataFlags: readonly string[] = []): Experiment {
  const experiment = resolveExperiment(readJson(file), file);
  const given = dataFlags.map((text) => readDataOption(text, Object.keys(experiment.data)));
  const sources = Object.entries(experiment.data).map(([name, source]): [string, DataSource] => {
    const files = given.filter((flag) => flag.name === name).map(({ value }) => value);
    if (files.length > 0) return [name, { files, options: source.options }];
    if (source.dataset !== undefined) return [name, source];
    if (!source.files?.length) {
      throw new InputError(`${file} names no data for ${name}. Add --data ${name}=FILE.`);
    }
    return [name, { ...source, files: source.files.map((path) => resolve(dirname(file), path)) }];
  });
  return { ...experiment, data: Object.fromEntries(sources) as Experiment['data'] };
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

function readDataOption(text: string, inputs: string[]): { name: string; value: string } {
  const sides = splitAssignment(text);
  if (!sides) {
    throw new InputError(`--data takes NAME=FILE, such as main=sales.csv, not ${quoted(text)}.`);
  }
  if (!inputs.includes(sides.name)) {
    const advice = suggest(sides.name, inputs);
    throw new InputError(`The experiment has no input ${quoted(sides.name)}. ${advice}`);
  }
  return sides;
}
