// Times Cairn from a CSV on disk to a committed and closed project file.
import { rmSync } from 'node:fs';
import { importDataset } from '../../src/main/api/tables.ts';
import { ProjectFile } from '../../src/main/project/project-file.ts';
import { measureCairn } from '../cairn-process.ts';
import type { ImportOrder } from './contest.ts';

const { path, rows, threads, output } = JSON.parse(process.argv[2]) as ImportOrder;

rmSync(output, { force: true });
await measureCairn(threads, async (job) => {
  const startedAt = job.seconds;
  const project = ProjectFile.create(output);
  const dataset = await project.transaction(() => importDataset(job, project, [path], {}));
  project.close();
  if (dataset.rows !== rows) throw new Error(`Cairn read ${dataset.rows} rows of ${rows}.`);
  return { seconds: job.seconds - startedAt, score: null };
});
rmSync(output);
