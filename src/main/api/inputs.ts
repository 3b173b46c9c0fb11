import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { DataSource, Experiment } from '../../shared/experiment.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RecipeOrder } from '../recipe/row-steps.ts';
import type { Job } from '../scheduler/job.ts';
import { importDataset } from './tables.ts';

export function namesFiles({ data }: Experiment): boolean {
  return Object.values(data).some(({ dataset }) => dataset === undefined);
}

/** The experiment with a dataset for each input. If it names files, this needs a transaction. */
export async function importInputs(
  job: Job,
  project: ProjectFile,
  experiment: Experiment,
): Promise<Experiment> {
  const sources = Object.entries(experiment.data);
  const lacking = sources.find(([, { dataset, files }]) => dataset === undefined && !files?.length);
  if (lacking) {
    throw new InputError(
      `The experiment names no data: data.${lacking[0]} needs a dataset or files.`,
    );
  }
  const data: [string, DataSource][] = [];
  for (const [name, source] of sources) {
    const { files = [], options = {} } = source;
    const dataset = source.dataset ?? (await importDataset(job, project, files, options)).name;
    data.push([name, { ...source, dataset }]);
  }
  return { ...experiment, data: Object.fromEntries(data) as Experiment['data'] };
}

/** For an experiment whose inputs are all datasets of the project. */
export function recipeOrderOf(project: ProjectFile, { data, recipe }: Experiment): RecipeOrder {
  const found = new Map<string, StoredTable>();
  const findTable = (name: string): StoredTable => {
    const dataset = Object.hasOwn(data, name) ? data[name].dataset : name;
    if (dataset === undefined) throw new InputError(`The experiment's ${name} is not a dataset.`);
    const table = found.get(dataset) ?? project.datasets.table(project.datasets.named(dataset).id);
    found.set(dataset, table);
    return table;
  };
  return { table: findTable('main'), recipe, findTable };
}
