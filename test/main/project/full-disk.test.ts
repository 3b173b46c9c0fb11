import Database from 'better-sqlite3';
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { csv } from '../../e2e/tables.ts';
import { randomStream } from '../../fixtures/random.ts';
import { copySample } from '../../formats/sample.ts';
import { cairnJson, LAUNCHER } from '../hosts/cairn-command.ts';
import { digestOf, scratchFolder } from './scratch-folder.ts';

/** No file can grow past so many bytes: the system refuses the write, as on a full disk. */
function expectRefusal(folder: string, bytes: number, line: string): void {
  const script = `ulimit -f ${Math.ceil(bytes / 512)} && exec "$@"`;
  const words = ['-c', script, 'sh', process.execPath, LAUNCHER, ...line.split(' ')];
  const env = { ...process.env, CAIRN_HOME: join(folder, 'home'), POSIXLY_CORRECT: '1' };
  const { status, stderr } = spawnSync('sh', words, { cwd: folder, env, encoding: 'utf8' });
  expect(stderr).toMatch(/^[^\n]*Cannot (write|use) [^\n]*\.cairn: [^\n]*disk[^\n]*\n/);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(status).toBe(2);
}

function noise(rows: number): string {
  const random = randomStream(1);
  return csv(['a', 'b', 'y'], rows, () => [random(), random(), random()]);
}

describe.skipIf(process.platform === 'win32')('when the disk fills up', () => {
  test('a new project, an import and a copy leave nothing behind', () => {
    const folder = scratchFolder();
    const path = copySample(folder);
    const [before, { size }] = [digestOf(path), statSync(path)];
    writeFileSync(join(folder, 'noise.csv'), noise(20_000));

    expectRefusal(folder, 20_000, 'import noise.csv --project new.cairn');
    expectRefusal(folder, size + 50_000, 'import noise.csv --project sample.cairn');
    expectRefusal(folder, size / 2, 'share sample.cairn --out copy.cairn');
    expect(digestOf(path)).toBe(before);
    expect(readdirSync(folder).sort()).toEqual(['noise.csv', 'sample.cairn']);
  });

  test('a search, and then the saving of its model, stop and can be resumed', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'noise.csv'), noise(2500));
    const train =
      'train noise.csv --target y --folds 2 --threads 1 --learner forest --set numTrees=10 ' +
      '--set maxDepth=14 --set minInstancesPerNode=1,2,3,4,5,6 --project';
    const unbroken = await cairnJson(folder, `${train} unbroken.cairn`);
    const path = join(folder, 'full.cairn');
    const progress = (): number[] => {
      const project = ProjectFile.open(path);
      const [{ trials, models }] = project.runs.list();
      project.close();
      const database = new Database(path);
      expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
      database.close();
      return [trials.length, models.length];
    };

    await cairnJson(folder, 'import noise.csv --project full.cairn');
    expectRefusal(folder, statSync(path).size + 25_000, `${train} full.cairn`);
    expect(progress()[0]).toBeLessThan(6);
    expectRefusal(
      folder,
      statSync(join(folder, 'unbroken.cairn')).size - 25_000,
      'resume full.cairn',
    );
    expect(progress()).toEqual([6, 0]);

    const resumed = await cairnJson(folder, 'resume full.cairn');
    expect(resumed.models[0].validation).toEqual(unbroken.models[0].validation);
    const [own, other] = ['full', 'unbroken'].map((name) => {
      const project = ProjectFile.open(join(folder, `${name}.cairn`));
      const { blob } = project.models.fitted(project.models.storedIds()[0]);
      project.close();
      return blob;
    });
    expect(Buffer.compare(own, other)).toBe(0);
  });
});
