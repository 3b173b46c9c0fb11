import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { RecentProjects } from '../../../src/main/recent-projects.ts';
import { Bench } from '../api/bench.ts';
import { NodeProcess } from '../hosts/process.ts';
import { addDataset, experiment } from './contents.ts';
import { digestOf, removeFolder, scratchFolder } from './scratch-folder.ts';

const MEMORY_DISK = '/dev/shm';
const hasOtherDisk =
  fs.existsSync(MEMORY_DISK) && fs.statSync(MEMORY_DISK).dev !== fs.statSync(tmpdir()).dev;

async function closedProject(path: string): Promise<string> {
  const project = ProjectFile.create(path);
  await addDataset(project, 'other');
  project.close();
  return path;
}

async function expectMove(folder: string): Promise<void> {
  const bench = new Bench();
  const from = await bench.dropHouses();
  const { key } = (await bench.ask('app.state', {})).project!;
  const moving = bench.ask('project.move', { path: join(folder, 'moved') });
  await bench.ask('draft.save', { experiment });
  const { path } = await moving;

  expect(path).toBe(join(folder, 'moved.cairn'));
  expect(fs.readdirSync(dirname(from))).toEqual([]);
  expect(await bench.ask('app.state', {})).toMatchObject({
    project: { key, path, name: 'moved' },
    recent: [{ path }],
  });
  await bench.ask('dataset.rename', { dataset: 1, name: 'after' });
  await bench.ask('project.close', {});
  expect(fs.readdirSync(folder)).toEqual(['moved.cairn']);

  await bench.ask('files.open', { paths: [path] });
  const { project } = await bench.ask('app.state', {});
  expect(project).toMatchObject({ draft: experiment, datasets: [{ name: 'after', rows: 200 }] });
}

test('Save As moves the open project, and later work is saved in the new place', () =>
  expectMove(scratchFolder()));

test.runIf(hasOtherDisk)('likewise to another disk', () => {
  const folder = fs.mkdtempSync(join(MEMORY_DISK, 'cairn-test-'));
  onTestFinished(() => removeFolder(folder));
  return expectMove(folder);
});

test('Save As rescues an open project whose file has been deleted', async () => {
  const bench = new Bench();
  fs.rmSync(await bench.dropHouses());
  const { path } = await bench.ask('project.move', { path: 'rescued.cairn' });
  await bench.ask('project.close', {});
  await bench.ask('files.open', { paths: [path] });
  expect(await bench.rows(1)).toHaveLength(200);
});

test('neither Save As nor Share writes over an open project, a source table, or unasked', async () => {
  const bench = new Bench();
  const own = await bench.dropHouses();
  const other = await closedProject(join(bench.home, 'other.cairn'));
  const table = join(bench.home, 'table.cairn');
  fs.linkSync(join(bench.home, 'houses.csv'), table);
  const before = digestOf(other);

  const holder = new NodeProcess([join(import.meta.dirname, 'holder.ts'), other, 'nothing']);
  onTestFinished(() => void holder.stop('SIGKILL'));
  await holder.firstLine();
  for (const name of ['project.move', 'project.share'] as const) {
    const replace = (path: string) => bench.ask(name, { path, replaces: true });
    await expect(replace(other)).rejects.toThrow(/open in another Cairn/);
    await expect(replace(table)).rejects.toThrow(/a table that the project was imported from/);
    await expect(replace(join(bench.home, 'none', 'a.cairn'))).rejects.toThrow(/no such file/);
    await expect(bench.ask(name, { path: other })).rejects.toThrow(/a file there already/);
  }
  await expect(bench.ask('project.share', { path: own, replaces: true })).rejects.toThrow(
    /it is the project/,
  );
  expect(digestOf(other)).toBe(before);

  await holder.stop('SIGKILL');
  await bench.ask('project.move', { path: other, replaces: true });
  expect(await bench.datasets()).toMatchObject([{ name: 'houses' }]);
});

test('the journal of a deleted project is not played back into a new one of its name', async () => {
  const path = await closedProject(join(scratchFolder(), 'study.cairn'));
  const holder = new NodeProcess([join(import.meta.dirname, 'holder.ts'), path, 'import']);
  await holder.firstLine();
  await holder.stop('SIGKILL');
  fs.rmSync(path);
  expect(fs.statSync(`${path}-journal`).size).toBeGreaterThan(0);

  const project = ProjectFile.create(path);
  expect(project.view().datasets).toEqual([]);
  project.close();
});

test('processes that change the recent list at once lose nothing, whatever lock was left', async () => {
  const home = scratchFolder();
  const recent = new RecentProjects(home);
  recent.add('first');
  const lock = join(home, 'settings', 'recent.json.lock');
  fs.writeFileSync(lock, '');
  fs.utimesSync(lock, 0, 0);
  recent.forget('first');

  const module = new URL('../../../src/main/recent-projects.ts', import.meta.url);
  const script = `
    const recent = new (await import('${module}')).RecentProjects(process.argv[1]);
    const own = process.argv[2];
    for (let round = 0; round < 100; round++) {
      recent.add(own);
      if (!recent.list().some(({ path }) => path === own)) process.exit(1);
      if (round < 99) recent.forget(own);
    }`;
  const processes = ['a', 'b'].map(
    (name) => new NodeProcess(['--input-type=module', '-e', script, home, name]).ended,
  );
  expect(await Promise.all(processes)).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(
    recent
      .list()
      .map(({ path }) => path)
      .sort(),
  ).toEqual(['a', 'b']);
  expect(fs.readdirSync(dirname(lock))).toEqual(['recent.json']);
});
