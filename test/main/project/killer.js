// Loaded before Cairn. It notes each statement that writes, with the trials that were committed by
// then. Given KILL, it has another thread send SIGKILL so many microseconds after one of them begins,
// so that the kill lands in the statement, in its commit or in the work after it.
import Database from 'better-sqlite3';
import { appendFileSync } from 'node:fs';
import { isMainThread, Worker } from 'node:worker_threads';

const ASSASSIN = `
  const { workerData: { signal, microseconds } } = require('node:worker_threads');
  Atomics.store(signal, 1, 1);
  Atomics.notify(signal, 1);
  Atomics.wait(signal, 0, 0);
  Atomics.wait(signal, 0, 1, microseconds / 1000);
  process.kill(process.pid, 'SIGKILL');`;

/** However busy the machine, no more statements than these follow the fatal one. */
const MOST_LATE = 3;

function watch() {
  const { statement: fatal, microseconds } = JSON.parse(process.env.KILL ?? '{}');
  const signal = new Int32Array(new SharedArrayBuffer(8));
  if (fatal !== undefined) {
    new Worker(ASSASSIN, {
      eval: true,
      execArgv: ['--input-type=commonjs'],
      env: {},
      workerData: { signal, microseconds },
    });
    Atomics.wait(signal, 1, 0);
  }

  const awaitDeath = () => Atomics.wait(signal, 1, 1);
  process.on('exit', () => count > fatal && awaitDeath());

  const statements = Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1'));
  const { run } = statements;
  let count = 0;
  statements.run = function (...values) {
    if (count++ === fatal) {
      Atomics.store(signal, 0, 1);
      Atomics.notify(signal, 0);
    }
    if (count > fatal + MOST_LATE) awaitDeath();
    const result = run.apply(this, values);
    const { database, source } = this;
    const isSettled = !database.inTransaction && database.name.endsWith('p.cairn');
    const trials = isSettled ? database.prepare('SELECT count(*) FROM trials').pluck().get() : null;
    appendFileSync('statements.jsonl', `${JSON.stringify({ source, trials })}\n`);
    return result;
  };
}

if (isMainThread) watch();
