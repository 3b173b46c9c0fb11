import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const CACHE = join(import.meta.dirname, '..', '.cache', 'bench');

const IS_WINDOWS = process.platform === 'win32';

/**
 * The interpreter of a virtual environment that has the requirements installed. Without
 * arguments, it is the benchmarks' own.
 */
export function setUpPython(
  folder = join(CACHE, 'venv'),
  requirements = join(import.meta.dirname, 'requirements.txt'),
): string {
  const python = join(folder, IS_WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  const installed = join(folder, 'installed.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === wanted) return python;

  console.error('Installing the peers into a virtual environment…');
  const run = (command: string, args: string[]): unknown =>
    execFileSync(command, args, { stdio: ['ignore', 2, 2] });
  run(IS_WINDOWS ? 'python' : 'python3', ['-m', 'venv', folder]);
  run(python, [
    '-m',
    'pip',
    'install',
    '--quiet',
    '--disable-pip-version-check',
    '-r',
    requirements,
  ]);
  writeFileSync(installed, wanted);
  return python;
}
