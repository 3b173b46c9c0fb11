import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { times } from '../../fixtures/random.ts';
import { cairnJson } from '../../main/hosts/cairn-command.ts';
import { scratchFolder } from '../../main/project/scratch-folder.ts';
import { expectClose, IN_DOUBLES, runOnnx } from './exported.ts';
import { mixed } from './tables.ts';

function tableWithTypes(rows: number, seed: number) {
  const { size, colour, count, grade, y } = mixed(rows, seed);
  const day = times(rows, (row) => Date.UTC(2020, seed, 1 + Math.round(y[row])));
  const open = count.map((value) => value % 2);
  const lines = times(rows, (row) => {
    const cells = [size[row], colour[row], grade[row], y[row]];
    const date = new Date(day[row]).toISOString().slice(0, 10);
    return [date, open[row] === 1, ...cells.map((cell) => (Number.isNaN(cell) ? '' : cell))].join();
  });
  const csv = ['day,open,size,colour,grade,y', ...lines].join('\n');
  return { csv, columns: { day, open, size, colour, grade } };
}

test('`cairn export` writes a file that answers as `cairn predict` does', async () => {
  const folder = scratchFolder();
  const experiment = {
    data: { main: { files: ['old.csv'] } },
    recipe: [{ step: 'formula', name: 'half', formula: 'size / 2' }],
    target: 'y',
    ignore: ['size'],
    categorical: ['grade'],
    split: { folds: 2 },
    learners: [
      { learner: 'linear', grid: { regParam: 0.1 } },
      { learner: 'gbt', grid: { maxIter: 20 } },
    ],
  };
  const { csv, columns } = tableWithTypes(50, 2);
  writeFileSync(join(folder, 'old.csv'), tableWithTypes(200, 1).csv);
  writeFileSync(join(folder, 'new.csv'), csv);
  writeFileSync(join(folder, 'e.json'), JSON.stringify(experiment));
  await cairnJson(folder, 'run e.json --project p.cairn');
  await cairnJson(folder, 'predict p.cairn new.csv --model stack --out out.csv');
  const usage = await cairnJson(folder, 'export p.cairn --format onnx --model stack --out m.onnx');
  expect(usage.callerSteps).toEqual([
    { name: expect.stringContaining('Step 1'), summary: expect.stringContaining('size / 2') },
  ]);

  const half = columns.size.map((size) => size / 2);
  const found = await runOnnx(readFileSync(join(folder, 'm.onnx')), { ...columns, half });
  const lines = readFileSync(join(folder, 'out.csv'), 'utf8').trim().split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(','));
  for (const name of ['prediction', 'lower', 'upper']) {
    const wanted = rows.map((cells) => Number(cells[names.indexOf(name)]));
    expectClose(found[name], wanted, IN_DOUBLES, name);
  }
});
