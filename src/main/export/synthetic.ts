import type { SyntheticLayout } from '../../shared/studies.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { writeWhole } from './whole-file.ts';

const TASK_CELLS = 500_000;
const WORK_PER_CELL = 150;

export interface SyntheticTable {
  layout: SyntheticLayout;
  rows: number;
  seed: number;
}

/** The file is the same on any number of threads. */
export async function writeSynthetic(
  job: Job,
  { layout, rows, seed }: SyntheticTable,
  path: string,
): Promise<void> {
  const traits = { label: 'Making up rows', family: 'data' };
  const columns = await job.add({
    task: 'countSyntheticColumns',
    input: { layout },
    work: 0,
    ...traits,
  });
  const size = Math.ceil(TASK_CELLS / columns);
  const workOf = (count: number): number => count * columns * WORK_PER_CELL;
  await writeWhole(path, (append) =>
    inOrder(
      Array(Math.ceil(rows / size)).keys(),
      job.threads + 1,
      (index) => {
        const first = index * size;
        const count = Math.min(size, rows - first);
        job.expect(workOf(rows - first - count));
        const input = { layout, first, count, seed };
        return job.add({ task: 'makeSyntheticRows', input, work: workOf(count), ...traits });
      },
      (bytes) => append(bytes),
    ),
  );
}
