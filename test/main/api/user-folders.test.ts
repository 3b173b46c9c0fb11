import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { RecentProjects } from '../../../src/main/recent-projects.ts';
import { freeProjectPath, projectsFolder, settingsFolder } from '../../../src/main/user-folders.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

afterEach(() => void vi.unstubAllEnvs());

test('everything goes under CAIRN_HOME when that is set', () => {
  const home = scratchFolder();
  vi.stubEnv('CAIRN_HOME', home);
  expect([projectsFolder(), settingsFolder()].map(dirname)).toEqual([home, home]);
});

test.runIf(process.platform === 'linux')('projects go into the desktop’s documents folder', () => {
  const home = scratchFolder();
  vi.stubEnv('CAIRN_HOME', undefined);
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_CONFIG_HOME', home);
  expect(projectsFolder()).toBe(join(home, 'Documents', 'Cairn'));
  writeFileSync(join(home, 'user-dirs.dirs'), 'XDG_DOCUMENTS_DIR="$HOME/Dokumente"\n');
  expect(projectsFolder()).toBe(join(home, 'Dokumente', 'Cairn'));
});

test.each([
  ['taken', 'taken-2.cairn'],
  ['../a:b', '_a_b.cairn'],
  ['NUL', 'NUL_.cairn'],
  ['..', 'Project.cairn'],
])('a project for %j is called %s', (name, fileName) => {
  const home = scratchFolder();
  mkdirSync(projectsFolder(home));
  writeFileSync(join(projectsFolder(home), 'taken.cairn'), '');
  expect(freeProjectPath(name, home)).toBe(join(projectsFolder(home), fileName));
});

test('the recent list is newest first, has no repeats, and survives a broken file', () => {
  const home = scratchFolder();
  mkdirSync(settingsFolder(home));
  writeFileSync(join(settingsFolder(home), 'recent.json'), '[{');
  writeFileSync(join(home, 'a.cairn'), '');

  const recent = new RecentProjects(home);
  for (const name of ['a', 'b', 'c', 'a']) recent.add(join(home, `${name}.cairn`));
  recent.forget(join(home, 'c.cairn'));
  expect(new RecentProjects(home).list()).toMatchObject([
    { name: 'a', exists: true },
    { name: 'b', exists: false },
  ]);
});
