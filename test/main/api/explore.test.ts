import { expect, test } from 'vitest';
import { Bench } from './bench.ts';

async function open(text: string) {
  const bench = new Bench();
  await bench.ask('files.open', { paths: [bench.file('table.csv', text)] });
  const [{ name }] = await bench.datasets();
  bench.events.length = 0;
  const recipe = [{ step: 'dropMissing' }];
  return { bench, experiment: { target: 'y', data: { main: { dataset: name } }, recipe } };
}

const view = { view: 'target', target: 'y' } as const;
const small = 'x,y\n1,2\n,100\n3,4';

test('a small table is explored raw or prepared, without a job', async () => {
  const { bench, experiment } = await open(small);
  const ask = (stage: 'raw' | 'prepared') => bench.ask('explore.view', { experiment, stage, view });
  expect(await bench.ask('explore.table', { experiment, stage: 'prepared' })).toMatchObject({
    rows: 2,
  });
  const raw = await ask('raw');
  expect(raw).toMatchObject({ rows: 3 });
  expect(await ask('prepared')).toMatchObject({ rows: 2 });
  expect(await ask('raw')).toBe(raw);
  expect(bench.events).toEqual([]);
});

test('a large table is explored as a job, which a newer request stops', async () => {
  const line = `${'1,'.repeat(20)}2\n${'3,'.repeat(20)}5\n`;
  const names = Array.from({ length: 20 }, (_, column) => `c${column}`);
  const { bench, experiment } = await open(`${names.join()},y\n${line.repeat(100_000)}`);
  const source = { experiment, stage: 'raw' } as const;
  const started = new Promise((resolve) => bench.workbench.listen(resolve));
  const older = bench.workbench.request('explore.view', {
    ...source,
    view: { view: 'ranking', target: 'y' },
  });
  expect(await started).toMatchObject({ job: { title: 'Exploring the table' } });
  expect(await bench.ask('explore.view', { ...source, view })).toMatchObject({ rows: 200_000 });
  expect(await older).toMatchObject({ failure: { kind: 'cancelled' } });
});

test('closing the project cancels what was being explored', async () => {
  const { bench, experiment } = await open(small);
  const asked = bench.workbench.request('explore.view', { experiment, stage: 'raw', view });
  await bench.ask('project.close', {});
  expect(await asked).toMatchObject({ failure: { kind: 'cancelled' } });
});
