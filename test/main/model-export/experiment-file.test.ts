import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { ModelSummary, Run } from '../../../src/shared/results.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';
import { digestOf } from '../project/scratch-folder.ts';
import { faultsOf, publishedSchema } from './published-schema.ts';
import { importText, Studio } from './studio.ts';
import { newRows } from './tables.ts';

const studio = new Studio();
const { home } = studio;
let run: Run;

beforeAll(async () => {
  await studio.open();
  const recipe = [{ step: 'join', table: 'towns', key: 'town', on: 'name' }];
  run = await studio.train({ target: 'amount', recipe, autopilot: {}, budget: 0.5 });
});
afterAll(() => studio.close());

async function exportTo(path: string) {
  const answer = await studio.ask('model.export', { format: 'experiment', path: join(home, path) });
  return { ...answer, file: JSON.parse(readFileSync(join(home, path), 'utf8')) };
}

function scoresOf(models: ModelSummary[]) {
  return new Map(models.map(({ name, validation, test }) => [name, { validation, test }]));
}

test('Autopilot’s experiment is valid, and gives the same models in a new project', async () => {
  const { file, warnings } = await exportTo('again.json');
  expect(faultsOf(file)).toEqual([]);
  expect(JSON.parse(readFileSync(fileURLToPath(file.$schema), 'utf8'))).toEqual(publishedSchema);
  expect(file.data).toMatchObject({
    main: { files: ['sales.csv'] },
    towns: { files: ['towns.csv'] },
  });
  expect(warnings).toEqual([]);

  mkdirSync(join(home, 'elsewhere'));
  const again = await cairnJson(join(home, 'elsewhere'), 'run ../again.json --project again.cairn');
  expect(scoresOf(again.models)).toEqual(scoresOf(run.models));
});

test('files outside the experiment’s folder are named in full', async () => {
  mkdirSync(join(home, 'inner'));
  const { file } = await exportTo('inner/again.json');
  expect(file.data.main.files).toEqual([join(home, 'sales.csv')]);
});

test('nothing is written over the project or its sources', async () => {
  const { path } = (await studio.ask('app.state', {})).project!;
  for (const format of ['js', 'onnx', 'experiment'] as const) {
    const write = (path: string) => studio.ask('model.export', { format, path });
    await expect(write(path)).rejects.toThrow('it is the project');
    await expect(write(join(home, 'towns.csv'))).rejects.toThrow('was imported from');
    await expect(write(join(home, 'no', 'model'))).rejects.toThrow('no such file or folder');
  }
});

test('a table whose file has changed is named as a dataset, and a removed one not at all', async () => {
  writeFileSync(join(home, 'towns.csv'), 'name,rate\n');
  const changed = await exportTo('again.json');
  expect(changed.file.data.towns).toMatchObject({ dataset: 'towns' });
  expect(changed.warnings).toEqual([
    expect.stringMatching(/"towns" have changed.*--data towns=FILE/),
  ]);

  await studio.ask('dataset.remove', { dataset: 1 });
  const removed = await exportTo('again.json');
  expect(removed.file.data.towns).toEqual({});
  expect(removed.warnings).toEqual([
    expect.stringMatching(/run the experiment with --data towns=FILE/),
  ]);
});

test('the command exports from a copy without data, and leaves it as it was', async () => {
  const best = run.models[0].name;
  const expected = await studio.predictions(best, null);
  await studio.ask('project.share', { path: join(home, 'bare.cairn'), withoutData: true });
  const digest = digestOf(join(home, 'bare.cairn'));

  const written = await cairnJson(home, 'export bare.cairn --format js --out bare.mjs');
  expect(written).toMatchObject({ format: 'js', model: best, out: 'bare.mjs', callerSteps: [] });
  const text = readFileSync(join(home, 'bare.mjs'), 'utf8');
  expect(written.bytes).toBe(Buffer.byteLength(text));
  expect((await importText(text)).predictAll(newRows)).toEqual(expected);

  const { stdout, stderr } = await cairn(
    home,
    'export bare.cairn --format experiment --out bare.json',
  );
  expect(stdout).toMatch(/main +none +Give it with --data main=FILE/);
  expect(stderr).toContain(`Wrote the experiment of ${best} to bare.json`);
  expect(digestOf(join(home, 'bare.cairn'))).toBe(digest);

  const refused = await cairn(home, 'export bare.cairn --format js --out x.mjs --model nothing');
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('no model "nothing"') });
});
