import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import {
  checkFiles,
  checkFolders,
  checkSharedMemory,
  checkSimd,
  checkSqlite,
  checkThreads,
  checkZstd,
} from '../../../src/main/desktop/checks.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { cairnJson, ROOT } from '../hosts/cairn-command.ts';
import { NodeProcess } from '../hosts/process.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

const installation = findInstallation();

function fileOf(name: string, contents: string | Uint8Array): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

test('a sound installation passes, with the threads of the settings, and is left as it was', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'home', 'settings'), { recursive: true });
  writeFileSync(join(folder, 'home', 'settings', 'settings.json'), '{"threads": 3, "theme": 1}');
  const checkup = await cairnJson(folder, 'doctor');
  const names = ['threads', 'sqlite', 'zstd', 'simd', 'sharedMemory', 'files', 'folders'];
  expect(checkup).toMatchObject({
    ok: true,
    checks: names.map((name) => ({ name, ok: true, advice: null })),
    versions: { node: process.versions.node, electron: null },
    system: { cores: availableParallelism() },
    paths: { installation: ROOT, projects: join(folder, 'home', 'projects') },
    warnings: [expect.stringContaining('theme')],
  });
  expect(checkup.checks[0].detail).toContain('3 worker threads');
  expect(readdirSync(join(folder, 'home'))).toEqual(['settings']);
});

test('where native modules are forbidden, SQLite alone fails, with advice and exit code 1', async () => {
  const words = ['--no-addons', join(ROOT, 'out', 'main', 'cli.js'), 'doctor', '--threads', '1'];
  const env = { CAIRN_HOME: scratchFolder() };
  const { code, stdout } = await new NodeProcess(words, { env }).ended;
  expect(stdout).toMatch(/^FAILED +SQLite +.*\n +Install Cairn again.*\nok +zstd/m);
  expect(stdout).toContain('1 of 7 checks failed.');
  expect(code).toBe(1);
});

test.runIf(process.platform === 'linux')(
  'a limit on virtual memory is reported, not died of',
  () => {
    const line = 'ulimit -v 4194304 && exec "$0" "$1" doctor --json';
    const words = ['-c', line, process.execPath, join(ROOT, 'out', 'main', 'cli.js')];
    const env = { ...process.env, CAIRN_HOME: scratchFolder() };
    const { status, stdout } = spawnSync('sh', words, { env, encoding: 'utf8' });
    expect(JSON.parse(stdout).checks).toContainEqual({
      name: 'sharedMemory',
      ok: false,
      detail: expect.stringContaining('limited to 4.0 GB'),
      advice: expect.stringContaining('ulimit -v'),
    });
    expect(status).toBe(1);
  },
);

test('threads fail if they die, or if they do not all come', async () => {
  const dying = fileOf('worker.mjs', 'throw new Error("No threads here.");');
  await expect(checkThreads({ ...installation, workerFile: dying }, 1)).rejects.toThrow('died');
  const stuck = fileOf('worker.mjs', 'export default () => new Promise(() => {});');
  const checking = checkThreads({ ...installation, workerFile: stuck }, 2, 0.2);
  await expect(checking).rejects.toThrow('0 of 2 started');
});

test('SQLite fails with no folder to write in, and otherwise leaves nothing', async () => {
  await expect(checkSqlite(fileOf('file', ''))).rejects.toThrow();
  const folder = scratchFolder();
  await checkSqlite(folder);
  expect(readdirSync(folder)).toEqual([]);
});

test('zstd fails if it does not compress, or does not restore', () => {
  const { zstdCompressSync, zstdDecompressSync } = zlib;
  const same = (bytes: zlib.InputType) => Buffer.from(bytes as Uint8Array);
  expect(() => checkZstd({ zstdCompressSync: same, zstdDecompressSync })).toThrow('smaller');
  expect(() => checkZstd({ zstdCompressSync, zstdDecompressSync: same })).toThrow('changed');
});

test('SIMD fails if the kernels do not compile, or give a wrong sum', async () => {
  await expect(checkSimd(fileOf('kernels.wasm', 'damaged'))).rejects.toThrow('WebAssembly');
  // (module (func (export "dotProduct") (result i32) i32.const 7))
  const wrong = Uint8Array.from([
    ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 127, 3, 2, 1, 0],
    ...[7, 14, 1, 10, ...Buffer.from('dotProduct'), 0, 0, 10, 6, 1, 4, 0, 65, 7, 11],
  ]);
  await expect(checkSimd(fileOf('kernels.wasm', wrong))).rejects.toThrow('came to 7, not 204');
});

test('shared memory fails if it is not shared, or cannot grow', async () => {
  const memory = (shared: boolean) => () =>
    new WebAssembly.Memory({ initial: 1, maximum: 2, shared });
  await expect(checkSharedMemory(memory(false))).rejects.toThrow('clone');
  await expect(checkSharedMemory(memory(true))).rejects.toThrow('grow');
});

test('a missing part and a folder that cannot be made are named', () => {
  const reportFile = join(installation.root, 'out', 'gone.js');
  expect(() => checkFiles({ ...installation, reportFile })).toThrow('gone.js');
  const blocked = join(fileOf('file', ''), 'projects');
  const folders = [join(scratchFolder(), 'not', 'yet'), blocked];
  expect(() => checkFolders(folders)).toThrow(`Cannot write in ${blocked}.`);
});
