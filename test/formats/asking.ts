import { readFileSync } from 'node:fs';
import type { Workbench } from '../../src/main/workbench.ts';
import { unwrap, type Outcome } from '../../src/shared/errors.ts';
import type { ProjectView, RequestInput, RequestName } from '../../src/shared/requests.ts';
import type { ModelSummary, Run } from '../../src/shared/results.ts';

/** Requests, each with its name. */
export type Question = { [Name in RequestName]: [Name, RequestInput<Name>] }[RequestName];

const PAGE = { firstRow: 0, rows: 100, firstColumn: 0, columns: 50 };

export function answer(workbench: Workbench, [name, input]: Question): Promise<Outcome<unknown>> {
  return workbench.request(name as string, input);
}

/** What Data and Prepare ask. */
export function aboutTables({ datasets, runs }: ProjectView): Question[] {
  const questions = datasets.flatMap(({ id: dataset, columns }): Question[] => [
    ['table.page', { dataset, ...PAGE }],
    ...columns.map(({ name }): Question => ['column.profile', { dataset, column: name }]),
  ]);
  for (const { experiment } of runs.slice(0, 1)) {
    questions.push(['recipe.preview', { experiment, steps: experiment.recipe.length }]);
  }
  return questions;
}

/** What Compare and Predict ask of one model that needs no rows. */
export function aboutFit({ id: model, name, learner, params }: ModelSummary): Question[] {
  const questions: Question[] = [
    ['explain.outline', { model }],
    ['prediction.form', { model: name }],
    ['prediction.row', { model: name, values: [] }],
  ];
  if (['tree', 'forest', 'gbt'].includes(learner)) questions.push(['explain.tree', { model }]);
  if (['linear', 'glm', 'svm'].includes(learner) && !('method' in params)) {
    questions.push(['explain.coefficients', { model }]);
  }
  return questions;
}

/** What it asks that needs rows. */
export function aboutRows({ id: model }: ModelSummary): Question[] {
  return [
    ['diagnostics.models', { models: [model] }],
    ['explain.rows', { model }],
    ['explain.row', { model, row: 1 }],
  ];
}

export function aboutRun({ id, models }: Run): Question[] {
  return models.slice(0, 1).flatMap(({ id: model }): Question[] => [
    ['compare.board', { run: id }],
    ['diagnostics.slices', { models: [model], column: 'shop' }],
    ['explain.importance', { model, repeats: 2 }],
  ]);
}

/** The lines of the file that the model writes, less the notes, whose wording may change. */
export async function predictions(
  workbench: Workbench,
  model: string,
  table: string,
  out: string,
): Promise<string[]> {
  const input = { paths: [table], model, keep: [] };
  const { columns } = unwrap(await workbench.request('prediction.run', input));
  unwrap(await workbench.request('prediction.save', { path: out }));
  const lines = readFileSync(out, 'utf8').trimEnd().split(/\r?\n/);
  return lines.map((line) => line.split(',', columns.indexOf('note')).join());
}
