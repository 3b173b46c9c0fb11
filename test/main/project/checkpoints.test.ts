import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { addDataset, beginRun } from './contents.ts';
import { scratchFolder } from './scratch-folder.ts';

const LENGTHS = [600_000, 3];
const arrays = LENGTHS.map((length, at) => new Float64Array(length).map((_, i) => at + i / 7));

async function open() {
  const project = ProjectFile.create(join(scratchFolder(), 'p.cairn'));
  onTestFinished(() => project.close());
  await addDataset(project);
  return beginRun(project).checkpoints;
}

test('a checkpoint is there once it is whole, for its own label, until it is cleared', async () => {
  const checkpoints = await open();
  checkpoints.save('trial 0', 'first', arrays);
  await setImmediate();
  expect(checkpoints.load('trial 0', 'first', LENGTHS)).toBeNull();
  await expect.poll(() => checkpoints.load('trial 0', 'first', LENGTHS) !== null).toBe(true);

  const loaded = checkpoints.load('trial 0', 'first', LENGTHS)!;
  expect(loaded.map((array, at) => array.every((value, i) => value === arrays[at][i]))).toEqual([
    true,
    true,
  ]);
  expect(checkpoints.load('trial 0', 'other', LENGTHS)).toBeNull();
  expect(checkpoints.load('trial 0', 'first', [600_000, 2])).toBeNull();
  await checkpoints.clear();
  expect(checkpoints.load('trial 0', 'first', LENGTHS)).toBeNull();
});

test('a newer checkpoint takes the place of one that is still being written', async () => {
  const checkpoints = await open();
  checkpoints.save('trial 0', 'first', arrays);
  await setImmediate();
  checkpoints.save('trial 0', 'second', [Float64Array.of(1, 2)]);
  await expect
    .poll(() => checkpoints.load('trial 0', 'second', [2]))
    .toEqual([Float64Array.of(1, 2)]);
  expect(checkpoints.load('trial 0', 'first', LENGTHS)).toBeNull();
});
