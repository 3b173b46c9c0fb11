import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

export const CACHE = join(ROOT, '.cache', 'bench');

/** The parity tests pin the versions of the peers that they share with the benchmarks. */
const REQUIREMENTS = ['bench/requirements.txt', 'test/parity/requirements.txt'].map((path) =>
  join(ROOT, path),
);

const IS_WINDOWS = process.platform === 'win32';

/** The interpreter of the virtual environment that the benchmarks and the parity tests share. */
export function setUpPython(): string {
  const folder = join(CACHE, 'venv');
  const python = join(folder, IS_WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  const installed = join(folder, 'installed.txt');
  const wanted = REQUIREMENTS.map((file) => readFileSync(file, 'utf8')).join('');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === wanted) return python;

  console.error('Installing the peers into a virtual environment…');
  const run = (command: string, args: string[]): unknown =>
    execFileSync(command, args, { stdio: ['ignore', 2, 2] });
  run(IS_WINDOWS ? 'python' : 'python3', ['-m', 'venv', folder]);
  // Few of the modules are ever imported, and Python compiles those when they are.
  const options = ['--quiet', '--disable-pip-version-check', '--no-compile'];
  run(python, [
    '-m',
    'pip',
    'install',
    ...options,
    ...REQUIREMENTS.flatMap((file) => ['-r', file]),
  ]);
  writeFileSync(installed, wanted);
  return python;
}

if (import.meta.main) setUpPython();
