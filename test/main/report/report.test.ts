import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import type { ExperimentInput } from '../../../src/shared/experiment.ts';
import type { RequestInput } from '../../../src/shared/requests.ts';
import { csv } from '../../e2e/tables.ts';
import { Bench } from '../api/bench.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';

const LINEAR = { learner: 'linear', grid: { regParam: [0, 0.1, 1] } };
const STUMP = { learner: 'tree', grid: { maxDepth: 1 } };

function train(bench: Bench, experiment: Partial<ExperimentInput>) {
  const usual = { data: { main: { dataset: 'houses' } }, target: 'price', stack: [] };
  return bench.ask('experiment.run', { experiment: { ...usual, ...experiment } });
}

function textOf(html: string): string {
  return html.replace(/<style[^]*?<\/style>|<[^>]+>/g, ' ').replace(/\s+/g, ' ');
}

async function report(bench: Bench, wishes: Omit<RequestInput<'report.save'>, 'path'> = {}) {
  const path = join(bench.home, 'report.html');
  const receipt = await bench.ask('report.save', { ...wishes, path });
  const html = readFileSync(path, 'utf8');
  const text = textOf(html);
  expect(html.replace(/base64,[^)]*/, '')).not.toMatch(/NaN|undefined|\[object/);
  return {
    ...receipt,
    html,
    text,
    sections: Array.from(html.matchAll(/<h2 id="(\w+)"/g), ([, id]) => id),
    charts: Array.from(
      html.matchAll(/role="img" aria-label="([^"]+)"[^>]*>\s*<svg/g),
      ([, name]) => name,
    ),
  };
}

test('a report is about the best model of the target, unless another is asked for', async () => {
  const bench = new Bench();
  // With less noise, the leak check would take the price for a formula.
  const table = csv(['rooms', 'age', 'price'], 200, (row) => {
    const [rooms, age] = [1 + (row % 7), (row * 37) % 90];
    return [rooms, age, 50 * rooms - age + 6 * (row % 11) + 100];
  });
  await bench.ask('files.open', { paths: [bench.file('houses.csv', table)] });
  const first = await train(bench, {
    learners: [LINEAR],
    recipe: [{ step: 'standardise', columns: ['age'] }],
  });
  const second = await train(bench, { learners: [STUMP] });

  const best = await report(bench);
  expect(best).toMatchObject({ target: 'price', run: 'Run 1', model: 'linear', warnings: [] });
  expect(best.bytes).toBe(Buffer.byteLength(best.html));
  expect(best.sections).toEqual(['leaderboard', 'model', 'data', 'recipe', 'split', 'search']);
  expect(best.charts).toEqual([
    'RMSE by model',
    'Which differences are real',
    'Predicted against actual',
    'Residuals',
    'What it relies on',
    'Score by parameter: Linear',
  ]);
  const score = first.models[0].test!.rmse!.toPrecision(4);
  expect(best.text).toContain(`Test RMSE ${score} 95% interval`);
  expect(best.text).toContain('trained on 160 rows of “houses”. It is the best of 2 models.');
  // Rooms move the price by 300, and age by 90.
  expect(best.text).toContain('relies most on “rooms” and “age”');
  expect(best.text).toContain('The leak check has no findings.');
  expect(best.text).toContain('houses.csv 200');
  expect(best.text).toContain('1. Standardise');
  expect(best.html).not.toContain(bench.home);

  expect((await report(bench, { model: 'tree' })).text).toContain('It ranks 2 of 2.');
  const alone = await report(bench, { run: second.id });
  expect(alone.model).toBe('tree');
  expect(alone.text).not.toContain('linear');

  const path = join(bench.home, 'never.html');
  const save = (wishes: object) => bench.ask('report.save', { path, ...wishes });
  await expect(save({ model: 'tre' })).rejects.toThrow('no model "tre". Did you mean "tree"?');
  await expect(save({ run: second.id, model: 'linear' })).rejects.toThrow('"Run 2" has no model');
  await expect(save({ target: 'prize' })).rejects.toThrow('Did you mean "price"?');
  await expect(save({ run: 9 })).rejects.toThrow('no run 9');
});

test('a leak is told before the scores, and set apart once a later run is cured of it', async () => {
  const bench = new Bench();
  const table = csv(['rooms', 'tax', 'price'], 200, (row) => {
    const price = 50 * (row % 7) + ((row * 37) % 90);
    return [row % 7, price / 10, price];
  });
  await bench.ask('files.open', { paths: [bench.file('houses.csv', table)] });
  const { findings } = await train(bench, { learners: [LINEAR] });
  const leaking = await report(bench);
  expect(leaking.text).toMatch(/too good to be true.*Test RMSE.*Warnings.*"tax".*Leaderboard/);
  expect(leaking.text).toContain(findings[0].title);

  await train(bench, { learners: [STUMP], ignore: ['tax'] });
  const cured = await report(bench);
  expect(cured.model).toBe('tree');
  expect(cured.text).toContain('These could use "tax", which the leak check named');
  expect(cured.text).not.toContain('linear beats');
});

test('a project without a model, held-out rows or its data gets what there is', async () => {
  const bench = new Bench();
  await bench.dropHouses();
  const bare = await report(bench);
  expect(bare).toMatchObject({ dataset: 'houses', run: null, model: null, sections: ['data'] });
  expect(bare.text).toContain('No model has been trained yet');

  const began = Promise.withResolvers<void>();
  bench.workbench.listen(({ type }) => type === 'run' && began.resolve());
  const endless = { learner: 'gbt', grid: { maxIter: 100_000 } };
  const stopped = expect(train(bench, { learners: [endless] })).rejects.toThrow('Cancelled');
  await began.promise;
  await bench.ask('job.cancel', {});
  await stopped;
  const cancelled = await report(bench);
  expect(cancelled.sections).toEqual(['data', 'recipe', 'split', 'search']);
  expect(cancelled.text).toContain('“Run 1” was cancelled before any trial finished.');

  await train(bench, { learners: [STUMP], split: { test: 0, folds: 0 } });
  const unvalidated = await report(bench);
  expect(unvalidated.text).toContain('nothing says how it does on new ones');
  expect(unvalidated.text).not.toContain('95%');
  expect(unvalidated.charts).toContain('What it relies on');

  await bench.ask('dataset.remove', { dataset: (await bench.datasets())[0].id });
  const rowless = await report(bench);
  expect(rowless.charts).toEqual([]);
  expect(rowless.warnings).toHaveLength(2);
  expect(rowless.text).toContain('The columns’ importance is left out.');
});

test('nothing is saved over the project or its table, and a cancelled report leaves the old one', async () => {
  const bench = new Bench();
  const project = await bench.dropHouses();
  const picture = new TextEncoder().encode('<svg/>');
  for (const path of [project, join(bench.home, 'houses.csv')]) {
    await expect(bench.ask('report.save', { path })).rejects.toThrow('Choose another file');
    await expect(bench.ask('chart.save', { picture, path })).rejects.toThrow('Choose another');
    await expect(bench.ask('table.save', { rows: [[1]], path })).rejects.toThrow('Choose another');
  }

  const path = bench.file('report.html', 'the old one');
  const before = readdirSync(bench.home);
  const stopped = expect(bench.ask('report.save', { path })).rejects.toThrow('Cancelled');
  await bench.ask('job.cancel', {});
  await stopped;
  const script = new TextEncoder().encode('echo');
  await expect(bench.ask('chart.save', { picture: script, path })).rejects.toThrow('neither PNG');
  expect(readFileSync(path, 'utf8')).toBe('the old one');
  expect(readdirSync(bench.home)).toEqual(before);
});

test('a table keeps every digit, and its formulas as text', async () => {
  const bench = new Bench();
  const path = join(bench.home, 'table.csv');
  const rows = [
    ['=1+1', 'a "b", c', '@x'],
    [0.1 + 0.2, -5, null],
  ];
  await bench.ask('table.save', { rows, path });
  expect(readFileSync(path, 'utf8')).toBe(`'=1+1,"a ""b"", c",'@x\n0.30000000000000004,-5,\n`);
});

test('the command writes a report on classes with no browser', async () => {
  const bench = new Bench();
  const project = await bench.dropHouses();
  await train(bench, { target: 'district', learners: [STUMP] });
  await bench.ask('project.close', {});

  expect(await cairnJson(bench.home, 'report --out r.html --run 1', project)).toMatchObject({
    target: 'district',
    model: 'tree',
    out: 'r.html',
  });
  const text = textOf(readFileSync(join(bench.home, 'r.html'), 'utf8'));
  for (const title of ['Confusion matrix', 'ROC', 'Precision and recall', 'Calibration']) {
    expect(text).toContain(title);
  }
  const refused = await cairn(bench.home, 'report --out absent/r.html', project);
  expect(refused.code).toBe(2);
  expect(refused.stderr).toContain('Cannot write absent/r.html');
});

test('the renderer needs no package beside it', () => {
  const code = readFileSync(findInstallation().reportFile, 'utf8');
  const imported = Array.from(code.matchAll(/^import\b[^"']*["'](.+?)["']/gm), ([, name]) => name);
  expect(imported.filter((name) => !name.startsWith('node:'))).toEqual([]);
});
