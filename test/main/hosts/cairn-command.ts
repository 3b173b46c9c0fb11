import { join } from 'node:path';
import { expect } from 'vitest';
import { NodeProcess, type Ending } from './process.ts';

export const ROOT = join(import.meta.dirname, '..', '..', '..');
export const LAUNCHER = join(ROOT, 'bin', 'cairn.js');

/**
 * Starts `node bin/cairn.js` in a folder that is also its home. The line is split at spaces, and
 * further words are passed whole. With no display, it never looks for Electron.
 */
export function startCairn(
  folder: string,
  line: string,
  words: string[] = [],
  env: NodeJS.ProcessEnv = {},
): NodeProcess {
  const display = { DISPLAY: '', WAYLAND_DISPLAY: '', BROWSER: 'none' };
  return new NodeProcess([LAUNCHER, ...line.split(' ').filter(Boolean), ...words], {
    cwd: folder,
    env: { CAIRN_HOME: join(folder, 'home'), ...display, ...env },
  });
}

/** A thread costs more to start than most of these commands' work, so each has one unless it asks. */
export function cairn(folder: string, line: string, ...words: string[]): Promise<Ending> {
  const isAboutThreads = /^(doctor|settings)|--threads/.test([line, ...words].join(' '));
  return startCairn(folder, isAboutThreads ? line : `--threads 1 ${line}`, words).ended;
}

/** The result of a command that has to succeed. */
export async function cairnJson(folder: string, line: string, ...words: string[]) {
  const { code, stdout, stderr } = await cairn(folder, line, ...words, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}
