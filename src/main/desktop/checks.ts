// Each check uses one thing that Cairn needs. It says what it did, or throws what went wrong.
import Database from 'better-sqlite3';
import { once } from 'node:events';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { Worker } from 'node:worker_threads';
import zlib from 'node:zlib';
import { GIGABYTE } from '../../shared/desktop/settings.ts';
import { unwrap } from '../../shared/errors.ts';
import { createPoolMemory, PAGE_BYTES } from '../../shared/pool-memory.ts';
import { samples } from '../../shared/samples.ts';
import { counted, formatBytes, listed } from '../../shared/wording.ts';
import type { Kernels } from '../../workers/kernels/kernels.ts';
import type { Installation } from '../installation.ts';
import { Pool } from '../scheduler/pool.ts';

const LIMITS_FILE = '/proc/self/limits';

/**
 * A thread that cannot reserve its addresses ends the whole process, so a low `ulimit -v` has to be
 * found before one starts. The shared memory reserves 4 GB, Node 2, and each thread nearly 1.
 */
function requireAddresses(threads: number): void {
  const limits = existsSync(LIMITS_FILE) ? readFileSync(LIMITS_FILE, 'utf8') : '';
  const limit = Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  const needed = (6 + threads) * GIGABYTE;
  if (limit >= needed) return;
  throw new Error(
    `Virtual memory is limited to ${formatBytes(limit)}, and this reserves ${formatBytes(needed)}.`,
  );
}

/** Starts a pool as a job does, and has all its threads wait for each other. */
export async function checkThreads(
  installation: Installation,
  threads: number,
  seconds = 30,
): Promise<string> {
  requireAddresses(threads);
  const pool = new Pool(installation, threads);
  const input = { arrivals: new Int32Array(new SharedArrayBuffer(4)), threads };
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    void pool.destroy();
  }, seconds * 1000);
  try {
    const lanes = Array.from({ length: threads }, (_, lane) => lane);
    await Promise.all(lanes.map((lane) => pool.run({ lane, task: 'meet', input }).then(unwrap)));
  } catch (error) {
    if (!isLate) throw error;
    throw new Error(`${input.arrivals[0]} of ${threads} started within ${seconds} s.`, {
      cause: error,
    });
  } finally {
    clearTimeout(timer);
    await pool.destroy();
  }
  return threads === 1 ? 'Ran 1 worker thread.' : `Ran ${threads} worker threads at once.`;
}

export async function checkSqlite(temporaryFolder: string): Promise<string> {
  const folder = await mkdtemp(join(temporaryFolder, 'cairn-doctor-'));
  const use = <Result>(work: (database: Database.Database) => Result): Result => {
    const database = new Database(join(folder, 'check.sqlite'));
    try {
      return work(database);
    } finally {
      database.close();
    }
  };
  try {
    // The main thread must not wait for a disk that a job is keeping busy.
    use((database) =>
      database.exec(`
        PRAGMA synchronous = OFF;
        CREATE TABLE stones (weight INTEGER) STRICT;
        BEGIN EXCLUSIVE; INSERT INTO stones VALUES (3), (4); COMMIT;
        BEGIN; INSERT INTO stones VALUES (100); ROLLBACK;`),
    );
    return use((database) => {
      const ask = (sql: string): unknown => database.prepare(sql).pluck().get();
      if (ask('SELECT sum(weight) FROM stones') !== 7 || ask('PRAGMA integrity_check') !== 'ok') {
        throw new Error('A file did not keep what was committed to it.');
      }
      const version = String(ask('SELECT sqlite_version()'));
      return `Version ${version} committed, rolled back and read a file again.`;
    });
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

type Zstd = Pick<typeof zlib, 'zstdCompressSync' | 'zstdDecompressSync'>;

export function checkZstd(codec: Zstd = zlib): string {
  const text = Buffer.from('Stone upon stone. '.repeat(1000));
  const frame = codec.zstdCompressSync(text);
  if (frame.length > text.length / 10) throw new Error('Repeated text was not made smaller.');
  if (!codec.zstdDecompressSync(frame).equals(text)) throw new Error('Text came back changed.');
  return `Version ${process.versions.zstd} compressed a text and restored it.`;
}

/** The kernel takes four numbers at a time in vector registers. */
export async function checkSimd(kernelsFile: string): Promise<string> {
  const memory = createPoolMemory();
  const { instance } = await WebAssembly.instantiate(await readFile(kernelsFile), {
    env: { memory },
  });
  new Float64Array(memory.buffer, PAGE_BYTES).set([1, 2, 3, 4, 5, 6, 7, 8]);
  const sum = (instance.exports as unknown as Kernels).dotProduct(PAGE_BYTES, PAGE_BYTES, 8);
  if (sum !== 204) throw new Error(`The squares of 1 to 8 came to ${sum}, not 204.`);
  return 'Compiled the WebAssembly kernels, and a vector sum was right.';
}

const GROWN_PAGES = 256;
const MARK = 0x0ca1;
const GROWER = `
  const { workerData: memory } = process.getBuiltinModule('node:worker_threads');
  memory.grow(${GROWN_PAGES});
  const words = new Int32Array(memory.buffer);
  Atomics.store(words, words.length - 1, ${MARK});`;

/** The thread is a bare one, so that this is told apart from a pool that cannot start. */
export async function checkSharedMemory(create = createPoolMemory): Promise<string> {
  requireAddresses(1);
  const memory = create();
  await once(new Worker(GROWER, { eval: true, workerData: memory }), 'exit');
  memory.grow(0);
  if (new Int32Array(memory.buffer).at(-1) !== MARK) {
    throw new Error('What one thread wrote did not reach another.');
  }
  return 'Saw another thread grow a memory and write to it.';
}

export function checkFiles(installation: Installation): string {
  const { root, samplesFolder, pageFolder } = installation;
  const needed = [
    ...(Object.values(installation) as string[]).filter(
      (part) => part !== root && isAbsolute(part),
    ),
    ...samples.map(({ file }) => join(samplesFolder, file)),
    join(pageFolder, 'index.html'),
  ];
  const missing = needed.filter((path) => !existsSync(path)).map((path) => relative(root, path));
  if (missing.length > 0) throw new Error(`Missing: ${listed(missing, 4)}.`);
  return `Found all ${counted(needed.length, 'part')} of the installation.`;
}

/** A folder that is not there yet will do if it can be made. Nothing is written. */
export function checkFolders(folders: readonly string[]): string {
  const closed = folders.filter((folder) => !canWriteIn(folder));
  if (closed.length > 0) throw new Error(`Cannot write in ${listed(closed)}.`);
  return 'Projects, settings, the log and temporary files can be written.';
}

function canWriteIn(folder: string): boolean {
  if (!existsSync(folder)) return dirname(folder) !== folder && canWriteIn(dirname(folder));
  try {
    accessSync(folder, constants.W_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}
