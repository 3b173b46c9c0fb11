import type { KeptCategories, ModelRemains, Remains } from '../../shared/project/remains.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';
import { planRerun } from '../recipe/row-steps.ts';
import type { Core } from './core.ts';

/** By the model's id, which is never used again. Opening a large model takes a second. */
const remembered = new WeakMap<ProjectFile, Map<number, ModelRemains>>();

/** What a copy without data would hold. It is read from the models themselves. */
export async function findRemains(core: Core): Promise<Remains> {
  const project = core.requireProject();
  const runs = project.runs.outlines();
  const trained = runs.filter(({ models }) => models.length > 0);
  const classes = runs.flatMap(({ experiment: { target }, classes: labels }) =>
    labels ? { target, labels } : [],
  );
  const lookups = [];
  for (const run of runs) lookups.push(...(await lookupsOf(core, project, run)));
  return {
    tables: project.datasets.list().map(({ name, rows, columns }) => {
      return { name, rows, columns: columns.length };
    }),
    classes: distinct(classes),
    lookups: distinct(lookups),
    ...merge(await ofModels(core, project)),
    runs: runs.length,
    trainingRows: least(trained.map(({ rows }) => rows.train)),
  };
}

async function ofModels(core: Core, project: ProjectFile): Promise<ModelRemains[]> {
  const known = remembered.get(project) ?? new Map<number, ModelRemains>();
  remembered.set(project, known);
  const all = [];
  for (const id of project.models.storedIds()) {
    const remains =
      known.get(id) ??
      (await core.scheduler.quick('findModelRemains', { blob: project.models.ownBlob(id) }));
    known.set(id, remains);
    all.push(remains);
  }
  return all;
}

async function lookupsOf(
  core: Core,
  project: ProjectFile,
  { id, dataset, experiment }: RunOutline,
): Promise<Remains['lookups']> {
  const saved = project.runs.lookupsOf(id);
  if (saved.length === 0) return [];
  const planned = planRerun(project.datasets.get(dataset).columns, experiment.recipe, saved);
  const lookups = [];
  for (const { step, bytes, columns } of saved) {
    const lookup = planned.at(step)?.plan?.lookup;
    lookups.push({
      table: lookup?.table ?? `step ${step + 1}`,
      rows: await core.scheduler.quick('countLookupRows', { bytes }),
      columns: lookup?.columns ?? columns.map(({ name }) => name),
    });
  }
  return lookups;
}

function merge(all: ModelRemains[]): ModelRemains {
  const categories = new Map<string, KeptCategories>();
  for (const each of all.flatMap((remains) => remains.categories)) {
    if (each.count > (categories.get(each.column)?.count ?? 0)) categories.set(each.column, each);
  }
  return {
    categories: [...categories.values()],
    numbers: [...new Set(all.flatMap(({ numbers }) => numbers))],
    targetMeans: [...new Set(all.flatMap(({ targetMeans }) => targetMeans))],
    smallestLeaf: least(all.flatMap(({ smallestLeaf }) => smallestLeaf ?? [])),
  };
}

function least(values: number[]): number | null {
  return values.length > 0 ? Math.min(...values) : null;
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
