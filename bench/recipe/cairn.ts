// Times the row steps of the weather template, from a dataset in a project file to the cached result.
import { existsSync } from 'node:fs';
import template from '../../resources/templates/weather.json' with { type: 'json' };
import { importDataset } from '../../src/main/api/tables.ts';
import { ProjectFile } from '../../src/main/project/project-file.ts';
import { runRowSteps } from '../../src/main/recipe/row-steps.ts';
import { StageCache } from '../../src/main/recipe/stage-cache.ts';
import { resolveExperiment } from '../../src/shared/experiment.ts';
import { measureCairn } from '../cairn-process.ts';
import type { RecipeOrder } from './contest.ts';

const { path, threads, store } = JSON.parse(process.argv[2]) as RecipeOrder;
const { recipe, target } = resolveExperiment(template);

await measureCairn(threads, async (job) => {
  const file = `${store}.cairn`;
  const project = existsSync(file) ? ProjectFile.open(file) : ProjectFile.create(file);
  const dataset = await project.transaction(() => importDataset(job, project, [path], {}));
  const cache = new StageCache(
    { stages: recipe.length, bytes: Infinity },
    process.argv[3] === 'every step',
  );

  const startedAt = job.seconds;
  const input = project.datasets.table(dataset.id);
  const { table } = await runRowSteps(job, { table: input, recipe, findTable: () => input }, cache);
  const seconds = job.seconds - startedAt;

  const { mean } = table.columns.find(({ name }) => name === target)!;
  cache.clear();
  project.close();
  return { seconds, score: Math.round(mean! * table.dataset.rows) };
});
