import { expect, test } from 'vitest';
import { prepareRun } from '../../../src/main/experiment/prepare.ts';
import { assignRoles } from '../../../src/main/experiment/roles.ts';
import { checkRoom } from '../../../src/main/experiment/room.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { bareDataset } from '../../fixtures/bare-dataset.ts';

const GB = 2 ** 30;

function datasetOf(rows: number, inputs: number) {
  const names = ['y', ...Array.from({ length: inputs }, (_, at) => `x${at}`)];
  const columns = names.map((name) => ({ name, type: 'number', missing: 0, min: -1.5, max: 9 }));
  return { ...bareDataset, rows, columns };
}

function check(rows: number, inputs: number, learner: string, memory: number) {
  const dataset = datasetOf(rows, inputs);
  const experiment = resolveExperiment({ target: 'y', learners: [{ learner }] });
  return () => checkRoom(dataset, assignRoles(dataset, experiment).inputs, experiment, memory);
}

test('a table that outgrows the memory is refused, with a sample that would fit', () => {
  // The inputs alone are 50M × 40 floats, or 7.5 GB.
  expect(check(50e6, 40, 'linear', 8 * GB)).toThrow(
    /at least (8|9)\.\d GB of memory.* has 8\.0 GB.* samples about 30,000,000 rows.*columns.*Spark/,
  );
  expect(check(30e6, 40, 'linear', 8 * GB)).not.toThrow();
});

test('bins that outgrow the pool are refused on any computer, and only for trees', () => {
  expect(check(20e6, 128, 'gbt', 500 * GB)).toThrow(/4\.8 GB for the trees' binned rows/);
  expect(check(20e6, 128, 'linear', 500 * GB)).not.toThrow();
});

test('the studies at their full size fit a laptop of 8 GB', () => {
  expect(check(8_281_531, 36, 'forest', 8 * GB)).not.toThrow();
  expect(check(18_471_526, 9, 'gbt', 8 * GB)).not.toThrow();
});

test('a run is refused before any task is started', async () => {
  const untouchable = () => expect.unreachable();
  const table = { dataset: datasetOf(2e9, 2000), chunkRows: [], read: untouchable };
  const job = { threads: 1, seconds: 0, add: untouchable, expect: untouchable };
  await expect(prepareRun(job, table, resolveExperiment({ target: 'y' }))).rejects.toThrow(
    /needs at least/,
  );
});
