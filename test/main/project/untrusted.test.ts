import Database from 'better-sqlite3';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import type { ProjectView } from '../../../src/shared/requests.ts';
import { NODE_CHILD, NODE_WORDS } from '../../../src/workers/kernels/tree-layout.ts';
import type { Ensemble } from '../../../src/workers/learners/trees/ensemble.ts';
import { pack, unpack } from '../../../src/workers/model/packing.ts';
import { randomStream } from '../../fixtures/random.ts';
import {
  aboutFit,
  aboutRows,
  aboutRun,
  aboutTables,
  answer,
  type Question,
} from '../../formats/asking.ts';
import { copySample, openIn, sampleFile } from '../../formats/sample.ts';
import { Bench } from '../api/bench.ts';
import { mutate, type Mutation } from './mutations.ts';
import { digestOf } from './scratch-folder.ts';

/** For a longer search: CAIRN_MUTATIONS=100-5000 */
const [FIRST, LAST] = (process.env.CAIRN_MUTATIONS ?? '1-24').split('-').map(Number);

function predicting(model: string): Question {
  return ['prediction.run', { paths: [sampleFile('new-rows.csv')], model, keep: [] }];
}

/** Those that read what was changed. */
function questionsAbout(view: ProjectView, mutation: Mutation, folder: string): Question[] {
  const { run: runId, model: modelId, dataset } = mutation;
  const run = view.runs.find(
    ({ id, models }) => id === runId || models.some((each) => each.id === modelId),
  );
  const model = run?.models.find(({ id }) => id === modelId) ?? run?.models.at(0);
  const questions = dataset === undefined ? [] : aboutTables(view);
  if (!run || !model) return questions;
  questions.push(predicting(model.name), ...aboutFit(model), ...aboutRows(model));
  questions.push(...aboutRun({ ...run, models: [model] }));
  for (const format of ['js', 'onnx'] as const) {
    questions.push(['model.export', { format, model: model.name, path: join(folder, format) }]);
  }
  const path = join(folder, 'copy.cairn');
  if (modelId === undefined)
    questions.push(['project.share', { path, withoutData: true, replaces: true }]);
  return questions;
}

async function faultsIn(bench: Bench, path: string, mutation: Mutation): Promise<string[]> {
  const before = digestOf(path);
  const faults: string[] = [];
  const ask = async (question: Question): Promise<boolean> => {
    const outcome = await answer(bench.workbench, question);
    if (!outcome.ok && outcome.failure.kind !== 'input') {
      faults.push(`${question[0]}: ${outcome.failure.stack?.split('\n', 3).join()}`);
    }
    return outcome.ok;
  };
  if (await ask(['files.open', { paths: [path] }])) {
    const view = (await bench.ask('app.state', {})).project!;
    for (const question of questionsAbout(view, mutation, bench.home)) await ask(question);
    await bench.ask('project.close', {});
  }
  if (digestOf(path) !== before) faults.push('The file was changed.');
  return faults;
}

test(
  'whatever value is changed, each request gives a result or a plain refusal',
  { timeout: 120_000 + (LAST - FIRST) * 2000 },
  async () => {
    const bench = new Bench();
    const faults: string[] = [];
    for (let seed = FIRST; seed <= LAST; seed++) {
      const path = copySample(bench.home);
      const mutation = mutate(path, randomStream(seed));
      const found = await faultsIn(bench, path, mutation);
      if (found.length > 0)
        faults.push(`Seed ${seed}, ${mutation.description}. ${found.join(' ')}`);
    }
    expect(faults).toEqual([]);
  },
);

test('likewise whatever bytes of the file are overwritten', async () => {
  const bench = new Bench();
  const random = randomStream(1);
  for (let round = 0; round < 8; round++) {
    const path = copySample(bench.home);
    const bytes = readFileSync(path);
    // The start of a page says what is in it.
    const page = round < 4 ? 0 : 8192 * Math.floor((random() * bytes.length) / 8192);
    for (let i = 0; i < 3; i++) bytes[page + Math.floor(random() * 120)] = random() * 256;
    writeFileSync(path, bytes);
    expect(await faultsIn(bench, path, { description: '', run: 2 }), `round ${round}`).toEqual([]);
  }
});

function replaceModel(path: string, name: string, change: (blob: Buffer) => Uint8Array): void {
  const database = new Database(path);
  const where = 'WHERE blob = (SELECT blob FROM models WHERE name = ?)';
  const bytes = change(
    database.prepare(`SELECT bytes FROM blob_pieces ${where}`).pluck().get(name) as Buffer,
  );
  database
    .prepare(`UPDATE blob_pieces SET bytes = ?, checksum = ? ${where}`)
    .run(bytes, crc32(bytes), name);
  database.close();
}

function withFit<Fit>(change: (fit: Fit) => void): (blob: Buffer) => Uint8Array {
  return (blob) => {
    const model = unpack(blob) as { estimators: { fit: Fit }[] };
    change(model.estimators[0].fit);
    return pack(model);
  };
}

/** Both nodes of each level have both of the next as children, which makes 2^60 paths. */
function entangle({ trees }: Ensemble): void {
  const [tree] = trees;
  const count = 121;
  const leaf = tree.nodes.slice(-NODE_WORDS);
  const nodes = new Uint32Array(count * NODE_WORDS);
  for (let node = 0; node < count; node++) {
    const isLeaf = node >= count - 2;
    nodes.set(isLeaf ? leaf : [0, 0, 1, 0], node * NODE_WORDS);
    nodes[node * NODE_WORDS + NODE_CHILD] = isLeaf ? node : node + 1 + (node % 2);
  }
  const [values, weights] = [new Float64Array(count), new Float32Array(count).fill(1)];
  trees[0] = { ...tree, nodes, values, weights, depth: 60 };
}

/** A valid model, but for so many spaces after its JSON. */
function padded(blob: Buffer): Uint8Array {
  const bytes = zstdDecompressSync(blob);
  const end = 4 + bytes.readUInt32LE(0);
  const spaces = Buffer.alloc(40 * 2 ** 20, ' ');
  bytes.writeUInt32LE(end - 4 + spaces.length);
  return zstdCompressSync(Buffer.concat([bytes.subarray(0, end), spaces, bytes.subarray(end)]));
}

test('a compression bomb, a tangled tree and a weight that is no number are refused', async () => {
  const bench = new Bench();
  const path = copySample(bench.home);
  replaceModel(path, 'glm', padded);
  replaceModel(path, 'tree', withFit(entangle));
  replaceModel(
    path,
    'linear',
    withFit(({ weights }: { weights: Float64Array }) => weights.fill(NaN)),
  );
  await openIn(bench, path);
  for (const name of ['glm', 'tree', 'linear']) {
    expect(await answer(bench.workbench, predicting(name)), name).toMatchObject({
      failure: { kind: 'input', message: expect.stringContaining('damaged') },
    });
  }
});

test('a run that names other classes than its models’ is refused', async () => {
  const bench = new Bench();
  const path = copySample(bench.home);
  new Database(path).exec(`UPDATE runs SET classes = '["medium","small"]' WHERE id = 3`).close();
  const [{ id, name }] = (await openIn(bench, path)).runs[2].models;
  const questions: Question[] = [
    predicting(name),
    ['prediction.row', { model: name, values: [] }],
    ['explain.importance', { model: id }],
    ['compare.board', { run: 3 }],
  ];
  for (const question of questions) {
    expect(await answer(bench.workbench, question), question[0]).toMatchObject({
      failure: { kind: 'input', message: expect.stringContaining('damaged') },
    });
  }
});

test('a stranger’s draft cannot name a file for Train to read', async () => {
  const bench = new Bench();
  const path = copySample(bench.home);
  const sql = `UPDATE draft SET experiment = json_set(experiment, '$.data.shops', json(?))`;
  const database = new Database(path);
  database.prepare(sql).run(JSON.stringify({ files: [bench.file('private.csv', 'shop\ns1\n')] }));
  database.close();
  expect((await openIn(bench, path)).draft!.data.shops).toEqual({});
});
