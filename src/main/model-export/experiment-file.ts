import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { DataSource, Experiment } from '../../shared/experiment.ts';
import type { Port } from '../../shared/model-export/results.ts';
import { tableParameters } from '../../shared/redirect.ts';
import { rowStepsOf } from '../../shared/steps/registry.ts';
import type { Dataset } from '../../shared/table.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { ExportedFile } from '../../workers/model-export/order.ts';
import { stateOfSource } from '../api/datasets.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';

interface NamedInput {
  source: DataSource;
  port: Port;
  warning?: string;
}

/** A run's experiment as a file at `path`, which `cairn run` takes from any folder. */
export function writeExperiment(
  project: ProjectFile,
  run: RunOutline,
  { path, schemaFile }: { path: string; schemaFile: string },
): ExportedFile {
  const { experiment } = run;
  const inputs = inputsOf(experiment).map(([name, source]) => {
    const dataset =
      name === 'main'
        ? project.datasets.get(run.dataset)
        : project.datasets.list().find((each) => each.name === source.dataset);
    return nameInput(project, name, dataset, source, dirname(resolve(path)));
  });
  const data = Object.fromEntries(inputs.map(({ port, source }) => [port.name, source]));
  const file = { $schema: pathToFileURL(schemaFile).href, ...experiment, data };
  return {
    bytes: new TextEncoder().encode(`${JSON.stringify(file, null, 2)}\n`),
    inputs: inputs.map(({ port }) => port),
    outputs: [],
    callerSteps: [],
    warnings: [...inputs.flatMap(({ warning }) => warning ?? []), ...warnOfRun(run)],
  };
}

/** A join or a split may name a dataset of the project, which in a file must be an input. */
function inputsOf({ data, recipe, split }: Experiment): [string, DataSource][] {
  const joined = rowStepsOf(recipe).flatMap((step) =>
    tableParameters(step).map((parameter) => step[parameter]),
  );
  const others = [...new Set([...joined, split.testData])].filter(
    (name): name is string => typeof name === 'string' && !Object.hasOwn(data, name),
  );
  return [
    ...Object.entries(data),
    ...others.map((name): [string, DataSource] => [name, { dataset: name }]),
  ];
}

/** By its files if they are as they were, or else as the project's dataset, or else not at all. */
function nameInput(
  project: ProjectFile,
  name: string,
  dataset: Dataset | undefined,
  recorded: DataSource,
  folder: string,
): NamedInput {
  const options = dataset?.options ?? recorded.options;
  const hadFiles = dataset?.origin === 'disk' && dataset.paths.length > 0;
  const state = hadFiles ? stateOfSource(project, dataset) : null;
  if (dataset && state === 'unchanged') {
    const files = dataset.paths.map((file) => pathFrom(folder, file));
    return { source: { files, options }, port: { name, type: 'files', meaning: listed(files) } };
  }

  const cause =
    state === null
      ? `The project does not know where the files of ${quoted(name)} are`
      : `The files of ${quoted(name)} have ${state} since they were imported`;
  const remedy = `--data ${name}=FILE`;
  if (dataset && isRunnable(project, dataset)) {
    return {
      source: { dataset: dataset.name, options },
      port: { name, type: 'dataset', meaning: `${dataset.name}, in this project` },
      warning: `${cause}, so the experiment names its dataset. Run it with this project as --project, or add ${remedy}.`,
    };
  }
  return {
    source: { options },
    port: { name, type: 'none', meaning: `Give it with ${remedy}` },
    warning: `${cause}, so run the experiment with ${remedy}.`,
  };
}

function isRunnable({ datasets }: ProjectFile, { id }: Dataset): boolean {
  return datasets.list().some((each) => each.id === id) && datasets.version(id) !== null;
}

/** A file in or under the folder can be moved with it. Any other is found wherever the folder goes. */
function pathFrom(folder: string, file: string): string {
  const near = relative(folder, file);
  const isOutside = isAbsolute(near) || near.split(sep)[0] === '..';
  return isOutside ? file : near.replaceAll(sep, '/') || '.';
}

function warnOfRun({ status, experiment, autopilot }: RunOutline): string[] {
  const warnings: string[] = [];
  if (status !== 'finished' && !autopilot) {
    warnings.push('The run has not finished, so its experiment makes more models than it has.');
  }
  if ([experiment, ...experiment.learners].some(({ budget }) => budget !== undefined)) {
    warnings.push('It has a time budget, so how many settings it tries depends on the machine.');
  }
  return warnings;
}
