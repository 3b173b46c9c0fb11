import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, inject } from 'vitest';
import type { Feature } from '../../src/workers/frame/feature.ts';
import { numbers } from '../fixtures/worker.ts';

export interface Part {
  input: Feature[];
  target: number[];
  classes: number;
}

export interface Table {
  training: Part;
  heldOut: Part;
}

/** `table` is named as `tables.py` says, and `params` are the estimator's own. */
export interface Question {
  estimator: string;
  params: Record<string, unknown>;
  table: string;
  classWeights?: number[];
}

interface SentPart extends Omit<Part, 'input'> {
  columns: { name: string; categories: string[] | null; values: (number | null)[] }[];
}

function toPart({ columns, ...rest }: SentPart): Part {
  const input = columns.map(({ name, categories, values }) => ({
    ...numbers(
      name,
      values.map((value) => value ?? NaN),
    ),
    ...(categories && { categories: () => categories }),
  }));
  return { input, ...rest };
}

/** A Python process that lasts for one test file, and answers in the order in which it is asked. */
export function startPeer() {
  const child = spawn(inject('python'), [join(import.meta.dirname, 'serve.py')], {
    stdio: ['pipe', 'pipe', 'pipe'],
    env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
  });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  child.stdin.on('error', (error) => (log += error.message));
  afterAll(async () => {
    child.stdin.end();
    await closed;
  });

  async function ask<Value>(request: object): Promise<Value> {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const line = await lines.next();
    const reply = line.done ? { error: 'Python has stopped.' } : JSON.parse(line.value);
    if ('error' in reply) throw new Error(`${reply.error}\n${log.slice(-2000)}`);
    return reply.value;
  }

  const tables = new Map<string, Table>();
  return {
    /** The predictions of the held-out rows; or, of an SVM, its weights and then its intercept. */
    fit: (question: Question) => ask<number[]>(question),

    async table(name: string): Promise<Table> {
      if (!tables.has(name)) {
        const { training, heldOut } = await ask<Record<keyof Table, SentPart>>({ table: name });
        tables.set(name, { training: toPart(training), heldOut: toPart(heldOut) });
      }
      return tables.get(name)!;
    },
  };
}

export type Peer = ReturnType<typeof startPeer>;
