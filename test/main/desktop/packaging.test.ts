import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join, matchesGlob, relative } from 'node:path';
import { expect, test } from 'vitest';
import { findInstallation } from '../../../src/main/installation.ts';
import { ROOT } from '../hosts/cairn-command.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const builder = JSON.parse(read('electron-builder.json'));

test('the installers hold every part of an installation', () => {
  const parts = Object.values(findInstallation()).filter(
    (part) => isAbsolute(part) && part !== ROOT,
  );
  const isPacked = (path: string) =>
    builder.files.reduce((packed: boolean, pattern: string) => {
      const matches = matchesGlob(path, pattern.replace(/^!/, ''));
      return matches ? !pattern.startsWith('!') : packed;
    }, false);
  expect(parts.map((part) => relative(ROOT, part)).filter((part) => !isPacked(part))).toEqual([]);
});

test('their icons are there, and the window claims their id', () => {
  for (const system of ['mac', 'win', 'linux']) {
    expect(existsSync(join(ROOT, builder[system].icon)), system).toBe(true);
  }
  expect(read('src/main/hosts/electron/main.ts')).toContain(`APP_ID = '${builder.appId}'`);
});
