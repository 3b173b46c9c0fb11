import { mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { houses } from '../../e2e/tables.ts';
import { digestOf } from '../project/scratch-folder.ts';
import { Bench } from './bench.ts';

function train(bench: Bench, dataset: string, target: string) {
  const learners = [{ learner: 'linear', grid: {} }];
  const experiment = { data: { main: { dataset } }, target, learners };
  return bench.ask('experiment.run', { experiment });
}

describe('importing', () => {
  test('a folder is one dataset with its name, and a refresh finds its new files', async () => {
    const bench = new Bench();
    const folder = join(bench.home, 'sales.2024');
    mkdirSync(folder);
    bench.file('sales.2024/a.csv', 'x,y\n1,2\n');
    await bench.ask('files.open', { paths: [folder], options: { sourceColumn: 'file' } });
    expect(await bench.ask('dataset.refresh', { dataset: 1 })).toEqual({ dataset: 1 });

    bench.file('sales.2024/b.csv', 'y,x\n4,3\n');
    expect(await bench.ask('dataset.source', { dataset: 1 })).toBe('changed');
    const { dataset } = await bench.ask('dataset.refresh', { dataset: 1 });
    expect(await bench.datasets()).toMatchObject([
      { name: 'sales.2024', receipt: { files: [{ name: 'a.csv' }, { name: 'b.csv' }] } },
    ]);
    expect(await bench.rows(dataset)).toEqual([
      [1, 2, 'a.csv'],
      [3, 4, 'b.csv'],
    ]);
  });

  test('an archive is named without either extension', async () => {
    const bench = new Bench();
    await bench.ask('files.open', { paths: [bench.file('a.csv.gz', gzipSync(houses))] });
    expect(await bench.datasets()).toMatchObject([{ name: 'a' }]);
  });

  test('the open project is never previewed as a table', async () => {
    const bench = new Bench();
    const paths = [await bench.dropHouses()];
    await expect(bench.ask('files.preview', { paths })).rejects.toThrow('the project itself');
  });

  test('pasted cells say that they cannot be refreshed after a restart', async () => {
    const first = new Bench();
    const { path } = await first.ask('cells.store', { text: 'a\tb\n1\t2\n' });
    await first.ask('files.open', { paths: [path], origin: 'paste' });
    const { project } = await first.ask('app.state', {});
    await first.workbench.close();

    const second = new Bench(first.home);
    await second.ask('files.open', { paths: [project!.path] });
    expect(await second.rows(1)).toEqual([[1, 2]]);
    await expect(second.ask('dataset.refresh', { dataset: 1 })).rejects.toThrow('was pasted');
  });
});

describe('changing a dataset', () => {
  test('its model predicts the same after a rename, a retype, a refresh and a removal', async () => {
    const bench = new Bench();
    await bench.dropHouses();
    await train(bench, 'houses', 'price');
    const paths = [bench.file('new.csv', 'rooms,age,district\n3,40,north\n')];
    const predict = async () => (await bench.ask('prediction.run', { paths, keep: [] })).head;
    const before = await predict();

    await bench.ask('dataset.rename', { dataset: 1, name: 'homes' });
    const retyped = await bench.ask('column.retype', { dataset: 1, column: 'age', type: 'text' });
    expect(await predict()).toEqual(before);
    const options = { missing: ['north'] };
    const refreshed = await bench.ask('dataset.refresh', { ...retyped, options });
    expect(await bench.datasets()).toMatchObject([{ name: 'homes', options }]);
    expect(await predict()).toEqual(before);
    await bench.ask('dataset.remove', refreshed);
    expect(await bench.datasets()).toEqual([]);
    expect(await predict()).toEqual(before);
  });

  test('the draft follows a rename, and a name that is taken is refused', async () => {
    const bench = new Bench();
    await bench.dropHouses();
    await bench.ask('files.open', { paths: [bench.file('other.csv', 'a,b\n1,2\n')] });
    const experiment = { data: { main: { dataset: 'houses' } }, target: 'price' };
    await bench.ask('draft.save', { experiment });
    const rename = (name: string) => bench.ask('dataset.rename', { dataset: 1, name });

    await expect(rename('other')).rejects.toThrow('already');
    await rename('__proto__');
    const { project } = await bench.ask('app.state', {});
    expect(project!.draft!.data.main.dataset).toBe('__proto__');
    await bench.ask('dataset.refresh', { dataset: 1, options: { header: true } });
    expect((await bench.datasets()).map(({ name }) => name)).toEqual(['__proto__', 'other']);
  });

  test('a refresh that fails or is cancelled leaves the file as it was', async () => {
    const bench = new Bench();
    const path = await bench.dropHouses();
    const before = digestOf(path);
    bench.file('houses.csv', 'a,b\n1,"never closed\n2,3\n');
    await expect(bench.ask('dataset.refresh', { dataset: 1 })).rejects.toThrow(/quote/);

    bench.file('houses.csv', `a,b\n${'1,2\n'.repeat(1e6)}`);
    const refreshing = bench.workbench.request('dataset.refresh', { dataset: 1 });
    await bench.ask('job.cancel', {});
    expect(await refreshing).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(digestOf(path)).toBe(before);
    expect(await bench.rows(1)).toHaveLength(200);
  });

  test('removing it gives its room back', async () => {
    const bench = new Bench();
    const path = await bench.dropHouses();
    const before = statSync(path).size;
    const lines = Array.from({ length: 50_000 }, (_, row) => `${Math.sin(row)},${row}`);
    await bench.ask('files.open', { paths: [bench.file('big.csv', `a,b\n${lines.join('\n')}`)] });
    expect(statSync(path).size).toBeGreaterThan(before + 200_000);
    await bench.ask('dataset.remove', { dataset: 2 });
    expect(statSync(path).size).toBeLessThan(before + 20_000);
  });
});

describe('changing a type', () => {
  const text = 'price,__proto__,sold\n1.50,7,true\n2.25,many,false\n,9,true\n';

  test('unchanged files give back what the old type had dropped', async () => {
    const bench = new Bench();
    await bench.ask('files.open', { paths: [bench.file('t.csv', text)] });
    const { dataset } = await bench.ask('column.retype', {
      dataset: 1,
      column: 'price',
      type: 'text',
    });
    expect((await bench.rows(dataset)).map(([price]) => price)).toEqual(['1.50', '2.25', null]);
  });

  test('without the files the stored values are converted, and misfits are on the receipt', async () => {
    const bench = new Bench();
    await bench.ask('files.open', { paths: [bench.file('t.csv', text)] });
    rmSync(join(bench.home, 't.csv'));
    let latest = { dataset: 1 };
    latest = await bench.ask('column.retype', { ...latest, column: 'price', type: 'text' });
    latest = await bench.ask('column.retype', { ...latest, column: '__proto__', type: 'number' });
    latest = await bench.ask('column.retype', { ...latest, column: 'sold', type: 'number' });

    expect(await bench.rows(latest.dataset)).toEqual([
      ['1.5', 7, 1],
      ['2.25', null, 0],
      [null, 9, 1],
    ]);
    const [{ columns, receipt, warnings }] = await bench.datasets();
    expect(columns[1]).toMatchObject({ type: 'number', missing: 1, mean: 8 });
    expect(receipt.changes).toMatchObject([
      { kind: 'unreadable', column: '__proto__', count: 1, examples: [{ text: 'many', line: 2 }] },
    ]);
    expect(warnings.join()).not.toContain('kept as text');
  });
});

describe('predicting with the options of training', () => {
  const lines = Array.from({ length: 40 }, (_, x) => `${x};${2 * x}`).join('\n');

  test('the layout of the training file is not forced on another', async () => {
    const bench = new Bench();
    const options = { format: 'delimited', separator: ';', skipLines: 1 } as const;
    await bench.ask('files.open', {
      paths: [bench.file('t.csv', `Title\nx;y\n${lines}`)],
      options,
    });
    await train(bench, 't', 'y');
    for (const text of ['Title\nx;z\n5;0\n', 'z,x\n0,5\n']) {
      const paths = [bench.file('new.csv', text)];
      const { head } = await bench.ask('prediction.run', { paths, keep: [] });
      expect(head).toHaveLength(1);
      expect(head[0][0]).toBeCloseTo(10, 1);
    }
  });

  test('a file may have the source column or lack it', async () => {
    const bench = new Bench();
    const paths = ['a.csv', 'b.csv'].map((name) => bench.file(name, `x;y\n${lines}`));
    await bench.ask('files.open', { paths, options: { sourceColumn: 'file' } });
    await train(bench, 'a', 'y');
    for (const [text, file] of [
      ['x,file\n5,b.csv\n', 'b.csv'],
      ['x,z\n5,0\n', 'new.csv'],
    ]) {
      const input = { paths: [bench.file('new.csv', text)], keep: ['file'] };
      expect((await bench.ask('prediction.run', input)).head[0][0]).toBe(file);
    }
  });
});
