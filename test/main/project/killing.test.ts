import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { csv } from '../../e2e/tables.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { Bench } from '../api/bench.ts';
import { fixed, numeric } from '../experiment/synthetic-runs.ts';
import { cairnJson, ROOT } from '../hosts/cairn-command.ts';
import { NodeProcess } from '../hosts/process.ts';
import { scratchFolder } from './scratch-folder.ts';

const RUN = 'run e.json --project p.cairn';
const SHARE = 'share p.cairn --out copy.cairn';
const MOMENTS = { import: 8, search: 14, share: 8 };
const MOST_MICROSECONDS = 2500;

const EXPERIMENT = {
  data: { main: { files: ['a.csv', 'b.csv'] } },
  target: 'y',
  recipe: [{ step: 'targetEncode' }],
  split: { folds: 2 },
  learners: [
    fixed('linear', { regParam: [0, 0.1] }),
    fixed('gbt', { maxIter: [3, 8], maxDepth: [2, 3] }, { bag: true }),
    { learner: 'tree', method: 'bayes', trials: 4, ranges: { maxDepth: { min: 1, max: 9 } } },
  ],
};

function setUp(): string {
  const folder = scratchFolder();
  for (const [seed, name] of ['a.csv', 'b.csv'].entries()) {
    const table = numeric(150, seed);
    const cells = Object.values(table);
    writeFileSync(
      join(folder, name),
      csv(Object.keys(table), 150, (row) => cells.map((all) => all[row])),
    );
  }
  writeFileSync(join(folder, 'e.json'), JSON.stringify(EXPERIMENT));
  return folder;
}

/** Runs a command, and gives the statements that it got through. */
async function watch(folder: string, line: string, kill?: object) {
  const log = join(folder, 'statements.jsonl');
  writeFileSync(log, '');
  const killer = pathToFileURL(join(import.meta.dirname, 'killer.js')).href;
  const words = ['--import', killer, join(ROOT, 'out', 'main', 'cli.js'), ...line.split(' ')];
  const env = {
    CAIRN_HOME: folder,
    KILL: JSON.stringify(kill ?? {}),
    NODE_COMPILE_CACHE: join(ROOT, '.cache', 'killing'),
  };
  const cairn = new NodeProcess([...words, '--threads', '1'], { cwd: folder, env });
  const { code, stderr } = await cairn.ended;
  expect(cairn.child.signalCode ?? code, stderr).toBe(kill ? 'SIGKILL' : 0);
  return readFileSync(log, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((entry) => JSON.parse(entry));
}

/** On a copy, so that it is left to Cairn to roll back the journal of the real one. */
function expectIntact(folder: string, name: string): void {
  const copies = scratchFolder();
  for (const file of readdirSync(folder).filter((each) => each.startsWith(name))) {
    cpSync(join(folder, file), join(copies, file));
  }
  const database = new Database(join(copies, name));
  expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(database.pragma('foreign_key_check')).toEqual([]);
  database.close();
}

async function reopen(bench: Bench, folder: string, name: string) {
  await bench.ask('files.open', { paths: [join(folder, name)] });
  const [found] = (await bench.ask('app.state', {})).project!.runs;
  const run = found?.status === 'finished' ? found : await bench.ask('run.resume', {});
  await bench.ask('prediction.run', { paths: [join(folder, 'a.csv')], keep: [] });
  await bench.ask('prediction.save', { path: join(folder, 'out.csv') });
  await bench.ask('project.close', {});
  const trials = run.trials.map(({ params, validation }) => JSON.stringify([params, validation]));
  const result = {
    trials: trials.sort(),
    best: run.models[0].name,
    predictions: readFileSync(join(folder, 'out.csv'), 'utf8'),
  };
  return { kept: found?.trials ?? [], all: run.trials, result };
}

/** One from each of so many equal stretches. */
function momentsAmong(first: number, end: number, count: number, seed: number) {
  const random = randomStream(seed);
  return times(count, (at) => ({
    statement: first + Math.floor(((at + random()) * (end - first)) / count),
    microseconds: Math.floor(random() ** 2 * MOST_MICROSECONDS),
  }));
}

test('killed at 30 moments of an import, a search and a Share, a project is whole and resumes alike', async () => {
  const bench = new Bench();
  const reference = setUp();
  const statements = await watch(reference, RUN);
  const { result: expected } = await reopen(bench, reference, 'p.cairn');
  expect(expected.trials).toHaveLength(10);
  const placeOf = (text: string) => statements.findIndex(({ source }) => source.includes(text));
  const [importing, searching] = [placeOf('INTO pending') + 1, placeOf('INTO runs')];
  expect(placeOf('INTO chunk_columns')).toSatisfy(
    (at) => importing > 0 && at > importing && at < searching,
  );

  const keptCounts = new Set<number>();
  for (const kill of [
    ...momentsAmong(importing, searching, MOMENTS.import, 1),
    ...momentsAmong(searching, statements.length - 1, MOMENTS.search, 2),
  ]) {
    const folder = setUp();
    const committed = Math.max(
      ...(await watch(folder, RUN, kill)).map(({ trials }) => trials ?? 0),
    );
    expectIntact(folder, 'p.cairn');
    const { kept, all, result } = await reopen(bench, folder, 'p.cairn');
    expect(kept.length, JSON.stringify(kill)).toBeGreaterThanOrEqual(committed);
    expect(all.slice(0, kept.length)).toEqual(kept);
    expect(result, JSON.stringify(kill)).toEqual(expected);
    expect(readdirSync(folder).filter((file) => file.includes('.cairn'))).toEqual(['p.cairn']);
    keptCounts.add(kept.length);
  }
  expect(keptCounts.size).toBeGreaterThan(3);

  const copy = join(reference, 'copy.cairn');
  const copying = await watch(reference, SHARE);
  for (const kill of momentsAmong(0, copying.length, MOMENTS.share, 3)) {
    rmSync(copy, { force: true });
    await watch(reference, SHARE, kill);
    for (const name of existsSync(copy) ? ['p.cairn', 'copy.cairn'] : ['p.cairn']) {
      expectIntact(reference, name);
      expect((await reopen(bench, reference, name)).result).toEqual(expected);
    }
  }
}, 400_000);

test('cairn resume finishes a killed run, and then says that there is nothing left', async () => {
  const folder = setUp();
  const statements = await watch(folder, RUN);
  const unbroken = await cairnJson(folder, 'resume p.cairn');
  rmSync(join(folder, 'p.cairn'));
  const statement = statements.findIndex(({ source }) => source.includes('INTO models'));
  await watch(folder, RUN, { statement, microseconds: 0 });

  const resumed = await cairnJson(folder, 'resume p.cairn');
  const scoresOf = ({ rows, best, models }) => [
    rows,
    best,
    models.map(({ name, test: scores }) => [name, scores]),
  ];
  expect(scoresOf(resumed)).toEqual(scoresOf(unbroken));
});

test('a copy of a project that was killed in its import does not read the files that it names', async () => {
  const folder = setUp();
  const statement = (await watch(setUp(), RUN)).findIndex(({ source }) =>
    source.includes('INTO chunks'),
  );
  await watch(folder, RUN, { statement, microseconds: 0 });
  const bench = new Bench();
  await bench.ask('files.open', { paths: [join(folder, 'p.cairn')] });
  await bench.ask('project.close', {});
  cpSync(join(folder, 'p.cairn'), join(folder, 'sent.cairn'));
  await bench.ask('files.open', { paths: [join(folder, 'sent.cairn')] });
  await expect(bench.ask('run.resume', {})).rejects.toThrow(/has no unfinished run/);
});
