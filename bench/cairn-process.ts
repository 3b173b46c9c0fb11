import manifest from '../package.json' with { type: 'json' };
import { findInstallation } from '../src/main/installation.ts';
import type { Job } from '../src/main/scheduler/job.ts';
import { Scheduler } from '../src/main/scheduler/scheduler.ts';
import type { Measurement } from './contest.ts';

/**
 * Runs a job on the built workers and prints its measurement. Starting the threads is left out, as
 * importing the peers' libraries is. Nothing is warmed up.
 */
export async function measureCairn(
  threads: number,
  work: (job: Job) => Promise<Pick<Measurement, 'seconds' | 'score'>>,
): Promise<void> {
  const scheduler = new Scheduler({ installation: findInstallation(), threads });
  const result = await scheduler.runJob('train', 'Benchmark', async (job) => {
    const nothing = { input: { chunks: [], columns: [] }, label: '', family: 'data', work: 0 };
    await Promise.all(
      Array.from({ length: threads }, () => job.add({ task: 'loadColumns', ...nothing })),
    );
    return work(job);
  });
  await scheduler.close();
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  const measurement: Measurement = { version: manifest.version, peakBytes, ...result };
  console.log(JSON.stringify(measurement));
}
