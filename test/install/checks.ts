import { existsSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { houses } from '../e2e/tables.ts';
import { askServer } from '../main/hosts/served.ts';
import { Installed } from './installed.ts';

const IMPORTED = /(?:^import (?:.* from )?|\b(?:import|load(?:\$\d+)?)\()"([\w@][^"]*)"/gm;

/** Installs Cairn with the arguments that `source` gives npm, and tests it there. */
export function testInstalled(isGlobal: boolean, source: () => [string, ...string[]]): void {
  let cairn: Installed;
  const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

  beforeAll(async () => {
    cairn = new Installed(isGlobal);
    await cairn.install(...source());
    writeFileSync(join(cairn.work, 'houses.csv'), houses);
  });
  afterAll(() => cairn?.remove());

  test('it holds no source, and depends on just what it imports', () => {
    const files = globSync('**/*', { cwd: cairn.root, exclude: ['node_modules'] });
    expect(files.filter((file) => !file.includes('/')).sort()).toEqual(
      'LICENSE README.md bin out package.json resources'.split(' '),
    );
    expect(files.filter((file) => /\.(ts|svelte|map|cairn)$|built-from/.test(file))).toEqual([]);
    const sizes = files.map((file) => statSync(join(cairn.root, file)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(10e6);
    expect(read(cairn.root, 'out/main/licenses.md')).toContain('zod');
    expect(read(cairn.root, 'out/renderer/licenses.md')).toContain('echarts');

    const imported = files
      .filter((file) => /^out\/(main|report)\/.*\.js$/.test(file))
      .flatMap((file) => [...read(cairn.root, file).matchAll(IMPORTED)].map(([, name]) => name))
      .filter((name) => !isBuiltin(name) && !/^electron(\/|$)/.test(name));
    const { dependencies } = JSON.parse(read(cairn.root, 'package.json'));
    expect(new Set([...imported, 'node'])).toEqual(new Set(Object.keys(dependencies)));
    for (const tool of ['electron', 'vite', 'assemblyscript', 'vega-datasets']) {
      expect(existsSync(join(cairn.root, isGlobal ? 'node_modules' : '..', tool))).toBe(false);
    }
  });

  test('it passes its own check-up', async () => {
    expect(await cairn.json('doctor')).toMatchObject({ ok: true });
  });

  test('it trains, predicts, reports and exports', async () => {
    const train = 'train houses.csv --target price --project p.cairn --folds 2';
    const { models } = await cairn.json(`${train} --learner linear --learner tree`);
    // The price is linear but for `row % 11`, whose standard deviation is √10.
    expect(models[0].test.rmse).toBeLessThan(4);

    await cairn.json('predict p.cairn houses.csv --keep price --out out.csv');
    const rows = read(cairn.work, 'out.csv').trim().split('\n').slice(1);
    expect(rows).toHaveLength(200);
    for (const [price, prediction] of rows.map((row) => row.split(',').map(Number))) {
      expect(Math.abs(prediction - price)).toBeLessThan(10);
    }

    await cairn.json('report p.cairn --out report.html');
    expect(read(cairn.work, 'report.html')).toContain('<svg');

    for (const file of ['js.mjs', 'onnx.onnx', 'experiment.json']) {
      await cairn.json(`export p.cairn --format ${file.split('.')[0]} --out ${file} --threads 1`);
      expect(read(cairn.work, file)).toContain('price');
    }
  });

  test('it serves the page, the sample and the templates', async () => {
    const server = cairn.start('serve', '--no-open');
    onTestFinished(async () => void (await server.stop()));
    const address = await server.firstLine();

    const page = await (await fetch(address)).text();
    const assets = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
    expect(assets).toContainEqual(expect.stringMatching(/\.js$/));
    for (const path of assets) {
      const asset = await fetch(new URL(path + new URL(address).search, address));
      expect(asset.status, path).toBe(200);
    }

    const open = async () => (await askServer(address, 'app.state', {})).project!;
    await askServer(address, 'sample.open', { name: 'weather' });
    // Two cities on each day of four years.
    expect((await open()).datasets[0].rows).toBe(2 * 1461);
    await askServer(address, 'study.open', { name: 'coverage', syntheticRows: 1000 });
    expect((await open()).datasets[0].rows).toBe(1000);
    expect((await server.stop('SIGINT')).code).toBe(0);
  });

  test('with no command it says that it has no Electron, and serves', async () => {
    // If it found the package, it would try to download the binary.
    expect(() => createRequire(join(cairn.root, 'package.json')).resolve('electron')).toThrow();
    const app = cairn.start();
    onTestFinished(async () => void (await app.stop()));
    expect(await (await fetch(await app.firstLine())).text()).toContain('<title>Cairn</title>');
    const { code, stderr } = await app.stop('SIGINT');
    expect(stderr.split('\n')[0]).toBe(
      'Electron cannot start (it is not installed), so Cairn will run in a browser.',
    );
    expect(code).toBe(0);
  });
}
