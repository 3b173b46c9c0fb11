import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Log } from '../../../src/main/desktop/log.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { attempt, unwrap } from '../../../src/shared/errors.ts';
import { Bench } from '../api/bench.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

test('it tells of the start, the project and each job, but not of what a refusal quotes', async () => {
  const bench = new Bench();
  const paths = [bench.file('people.csv', 'name,age\nAda,36\nAlan,41\n')];
  await bench.ask('files.open', { paths });
  const data = { main: { dataset: 'people' } };
  const experiment = { data, target: 'age', ignore: ['Ada'], learners: [{ learner: 'linear' }] };
  await expect(bench.ask('experiment.run', { experiment })).rejects.toThrow('Ada');

  const { text, path } = await bench.ask('log.read', {});
  expect(path).toBe(join(bench.home, 'logs', 'cairn.log'));
  expect(text.trim().split('\n')).toEqual(
    [
      /^\d{4}-\d\d-\d\dT.* Cairn \d.* started on Node/,
      /Job began: Importing people.csv, on 2 threads$/,
      /Job ended after [\d.]+ s$/,
      /Opened .*people.cairn$/,
      /Job began: Training on age/,
      /Job ended/,
      /experiment.run was refused$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a fault in the core is logged with its stack, and not again when the page shows it', async () => {
  const home = scratchFolder();
  const installation = { ...findInstallation(), kernelsFile: join(home, 'kernels.wasm') };
  writeFileSync(installation.kernelsFile, 'damaged');
  const workbench = new Workbench({ installation, home });
  onTestFinished(() => workbench.close());

  const outcome = await workbench.request('sample.open', {
    name: workbench.state().samples[0].name,
  });
  if (outcome.ok) return expect.unreachable();
  const { message, stack } = outcome.failure;
  unwrap(await workbench.request('log.fault', { message, stack }));
  unwrap(await workbench.request('log.fault', { message: 'Only the page knows.' }));
  const { text } = unwrap(await workbench.request('log.read', {}));
  expect(text).toMatch(/Fault in sample.open: CompileError: .*\n +at new Pool /);
  expect(text.match(/Fault in .*?:/g)).toEqual(['Fault in sample.open:', 'Fault in the page:']);
});

test.each([
  () => JSON.parse('Lovelace'),
  () => new RegExp('').exec('x')!.groups!.Lovelace,
  () => Promise.reject(new Error('Bad cell "Ada "the Countess" Lovelace" in row 3')),
  () => Promise.reject(new Error('Bad cell "first line\n    at Lovelace.js:1:2"')),
  () => Promise.reject(new Error(`Bad cell "${'Lovelace '.repeat(500)}"`)),
])('what a fault quotes is left out (%#)', async (work) => {
  const outcome = await attempt(work);
  if (outcome.ok) return expect.unreachable();
  expect(outcome.failure.stack).toContain('Lovelace');
  const log = new Log(scratchFolder());
  log.fault('a test', outcome.failure);
  expect(await log.readEnd()).toMatch(/Fault in a test: \w*Error: .*\n +at .*log.test.ts/s);
  expect(await log.readEnd()).not.toContain('Lovelace');
});

test('the token is left out, and a name cannot begin a line of its own', async () => {
  const log = new Log(scratchFolder());
  log.fault('the page', { message: 'No.', stack: 'draw@http://127.0.0.1:81/?token=a-B_9:3:14' });
  log.note('Opened one\ntwo\x1b[2J');
  expect(await log.readEnd()).toMatch(/\?token=…:3:14\n.*Opened one two \[2J\n$/);
});

test('it keeps to two files of about a megabyte, the newest entries last', async () => {
  const log = new Log(scratchFolder());
  for (let entry = 0; entry < 700; entry++) log.note(`${entry} ${'x'.repeat(5000)}`);
  const files = readdirSync(dirname(log.path)).map((name) => join(dirname(log.path), name));
  expect(files).toHaveLength(2);
  for (const file of files) expect(statSync(file).size).toBeLessThan(1.01 * 2 ** 20);
  expect(readFileSync(log.path, 'utf8')).toMatch(/ 699 x+\n$/);
  expect(await log.readEnd()).toMatch(/^\d{4}-.* 699 x+\n$/s);
});

test('a log that cannot be written stops nothing', async () => {
  const log = new Log(scratchFolder());
  mkdirSync(log.path, { recursive: true });
  log.note('Lost.');
  expect(await log.readEnd()).toBe('');
});
