import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { awkward } from '../explore/explore-harness.ts';
import { scratchFolder } from '../project/scratch-folder.ts';
import { cairn, cairnJson } from './cairn-command.ts';

function folderWithTable(): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'table.csv'), awkward);
  return folder;
}

test('a table’s views are printed as text, and no project is left behind', async () => {
  const folder = folderWithTable();
  const { code, stdout } = await cairn(
    folder,
    'explore table.csv --target y --view target,ranking,heatmap,missing --x kind',
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(/^y: skewness 1\.48, mean 180\.636$/m);
  expect(stdout).toMatch(/^a +0\.716895 +0\.924545 +55 /m);
  expect(stdout).toMatch(/^a +b +-0\.952$/m);
  expect(stdout).toMatch(/^<b> +19 +182\.053 +-8 +36\.5 +163 +306 +489$/m);
  expect(stdout).toMatch(/^b +9 +15\.0% /m);
  expect(readdirSync(folder)).toEqual(['table.csv']);
});

test('an experiment is explored after its row steps, or raw', async () => {
  const folder = folderWithTable();
  const experiment = {
    target: 'y',
    data: { main: { files: ['table.csv'] } },
    recipe: [{ step: 'dropMissing' }],
  };
  writeFileSync(join(folder, 'study.json'), JSON.stringify(experiment));
  const prepared = await cairnJson(folder, 'explore study.json');
  expect(prepared.rows).toBe(47);
  expect(Object.keys(prepared.views)).toEqual(['target', 'ranking', 'heatmap', 'missing']);
  const raw = await cairnJson(folder, 'explore study.json --data main=table.csv --raw');
  expect(raw.views.ranking.features[0].pearson).toBeCloseTo(0.716895, 6);
});

test.each([
  ['--view rankin', 'There is no view "rankin". Did you mean "ranking"?'],
  ['--view map', 'The map view needs --latitude COL and --longitude COL.'],
  ['--target fur', 'The table has no column "fur". Did you mean "far"?'],
])('%s is refused', async (flags, message) => {
  expect(await cairn(folderWithTable(), `explore table.csv ${flags}`)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: `cairn: ${message}\n`,
  });
});
