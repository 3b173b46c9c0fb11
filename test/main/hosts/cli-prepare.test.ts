import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../project/scratch-folder.ts';
import { cairn, cairnJson, startCairn } from './cairn-command.ts';

function study(changes: object = {}): string {
  const folder = scratchFolder();
  const recipe = [{ step: 'dropDuplicates' }];
  const experiment = { data: { main: { files: ['t.csv'] } }, target: 'y', recipe, ...changes };
  writeFileSync(join(folder, 't.csv'), 'town,y\nYork,1\nYork,1\nBath,2\n');
  writeFileSync(join(folder, 'e.json'), JSON.stringify(experiment));
  return folder;
}

test('prepare shows the steps, writes the table and its legend, and keeps no project', async () => {
  const folder = study();
  const temporary = join(folder, 'temporary');
  mkdirSync(temporary);
  const line = 'prepare e.json --out t.svm --legend legend.csv';
  const env = { TMPDIR: temporary, TEMP: temporary, NODE_DISABLE_COMPILE_CACHE: '1' };
  const { code, stdout, stderr } = await startCairn(folder, line, [], env).ended;
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^1 +Drop \D+ 3 +2/m);
  expect(stdout).toMatch(/^town +text +1 to 2$/m);
  expect(readFileSync(join(folder, 't.svm'), 'utf8')).toBe('1 2:1\n2 1:1\n');
  expect(readFileSync(join(folder, 'legend.csv'), 'utf8')).toContain(
    'feature,2,town,category,York',
  );
  expect(readdirSync(temporary)).toEqual([]);
});

test('with --project the data is kept, unless the recipe is refused', async () => {
  const folder = study();
  expect(await cairnJson(folder, 'prepare e.json --project p.cairn')).toMatchObject({
    steps: [{ step: 'dropDuplicates', rows: { in: 3, out: 2 } }],
    rows: 2,
    columns: [{ name: 'town' }, { name: 'y' }],
    out: null,
  });
  expect(existsSync(join(folder, 'p.cairn'))).toBe(true);

  const broken = study({ recipe: [{ step: 'dropDuplicates', columns: ['twon'] }] });
  const { code, stderr } = await cairn(broken, 'prepare e.json --project p.cairn --out o.csv');
  expect([code, stderr]).toEqual([2, expect.stringContaining('Step 1')]);
  expect(readdirSync(broken).sort()).toEqual(['e.json', 't.csv']);
});

test.each([
  ['--out t.csv', 'a table that the experiment reads'],
  ['--out e.json --format csv', 'it is the experiment'],
  ['--out o.xlsx', 'Cannot tell the format'],
  ['--format csv', '--format needs --out'],
  ['--out o.svm --part-column', 'no place for a column of parts'],
  ['--out o.svm --legend o.svm', 'it is the export'],
])('prepare refuses %s', async (flags, reason) => {
  const { code, stderr } = await cairn(study(), `prepare e.json ${flags}`);
  expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
});
