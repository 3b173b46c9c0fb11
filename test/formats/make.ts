// Usage: npm run build && node test/formats/make.ts
// Writes the sample project of the current format, and what its models predict. The sample of a
// format that has been released must never be made again: it stands for the files that users have.
import Database from 'better-sqlite3';
import assert from 'node:assert';
import { copyFileSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { findInstallation } from '../../src/main/installation.ts';
import { FORMAT, versionOf } from '../../src/main/project/format.ts';
import { Workbench } from '../../src/main/workbench.ts';
import { unwrap } from '../../src/shared/errors.ts';
import { learnerNames } from '../../src/shared/learners/registry.ts';
import type { RequestInput, RequestName } from '../../src/shared/requests.ts';
import { stackMethods } from '../../src/shared/stack.ts';
import { steps } from '../../src/shared/steps/registry.ts';
import { newFolder, removeFolder } from '../main/project/scratch-folder.ts';
import { predictions } from './asking.ts';
import { autopilot, experiments, newRows, sales, shops, unfinished } from './contents.ts';

const folder = join(import.meta.dirname, String(versionOf(FORMAT)));
const home = newFolder();
const workbench = new Workbench({ installation: findInstallation(), threads: 1, home });

async function ask<Name extends RequestName>(name: Name, input: RequestInput<Name>) {
  return unwrap(await workbench.request(name, input));
}

async function view() {
  return (await ask('app.state', {})).project!;
}

async function fill(): Promise<void> {
  for (const [name, text] of Object.entries({ sales: sales(90, 1), shops })) {
    writeFileSync(join(home, `${name}.csv`), text);
    await ask('files.open', { paths: [join(home, `${name}.csv`)] });
  }
  for (const experiment of experiments) await ask('experiment.run', { experiment });

  // A few of Autopilot's models are enough, and all of them would take megabytes.
  const { models: flown } = await ask('experiment.run', { experiment: autopilot });
  const large = flown.toSorted((a, b) => a.bytes - b.bytes).filter(({ bytes }) => bytes > 40_000);
  for (const { id } of large) await ask('model.delete', { model: id });

  const [{ models: numeric }, { models: binary }] = (await view()).runs;
  const edit = { name: 'cautious', threshold: 0.8, note: 'Says yes less often.', isStarred: true };
  await ask('model.edit', { model: binary.find((each) => each.learner === 'svm')!.id, ...edit });
  await ask('model.delete', { model: numeric.find(({ name }) => name === 'counts')!.id });
  await ask('draft.save', { experiment: experiments[0] });

  const running = workbench.request('experiment.run', { experiment: unfinished });
  while (!(await view()).runs.at(4)?.trials.length) await setImmediate();
  await ask('job.cancel', {});
  assert(!(await running).ok, 'The last run finished before it could be stopped.');
}

async function checkCoverage(): Promise<void> {
  const { runs } = await view();
  const models = runs.flatMap((run) => run.models);
  const used = new Set([
    ...runs.flatMap(({ experiment }) => experiment.recipe.map(({ step }) => step)),
    ...models.flatMap(({ learner, params }) => [learner, params.method]),
  ]);
  const wanted = [...Object.keys(steps), ...learnerNames, ...stackMethods];
  assert.deepEqual(
    wanted.filter((name) => !used.has(name)),
    [],
  );
  assert(runs[3].models.length > 0, 'None of Autopilot’s models is left.');
}

try {
  await fill();
  await checkCoverage();
  mkdirSync(folder, { recursive: true });
  const table = join(folder, 'new-rows.csv');
  writeFileSync(table, newRows);
  const { path, runs } = await view();
  const expected: Record<string, string[]> = {};
  for (const { name } of runs.flatMap(({ models }) => models)) {
    expected[name] = await predictions(workbench, name, table, join(home, 'out.csv'));
  }
  writeFileSync(join(folder, 'predictions.json'), `${JSON.stringify(expected, null, 2)}\n`);
  await workbench.close();

  // The last run is left as a killed process leaves one, and the paths lose this machine's folder.
  const database = new Database(path);
  database.exec(`UPDATE runs SET status = 'running' WHERE status = 'cancelled'`);
  for (const column of ['paths', 'files', 'receipt', 'warnings']) {
    const sql = `UPDATE datasets SET ${column} = replace(${column}, ?, '/data/')`;
    database.prepare(sql).run(JSON.stringify(home + sep).slice(1, -1));
  }
  database.exec('VACUUM').close();
  copyFileSync(path, join(folder, 'project.cairn'));
  console.log(`${Object.keys(expected).length} models in ${statSync(path).size} bytes.`);
} finally {
  await workbench.close();
  removeFolder(home);
}
