// Times a template from a CSV on disk to a closed project, as `cairn run` does it.
import { readFileSync, rmSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import manifest from '../../package.json' with { type: 'json' };
import { Core } from '../../src/main/api/core.ts';
import { runExperiment } from '../../src/main/api/experiments.ts';
import { findInstallation } from '../../src/main/installation.ts';
import { ProjectFile } from '../../src/main/project/project-file.ts';
import { resolveExperiment } from '../../src/shared/experiment.ts';
import { formatCount } from '../../src/shared/wording.ts';
import type { Measurement } from '../contest.ts';
import { CACHE } from '../python.ts';
import type { StudyOrder } from './contests.ts';

const { template, change, path, threads, project } = JSON.parse(process.argv[2]) as StudyOrder;
const study = JSON.parse(readFileSync(template, 'utf8')) as object;
const experiment = resolveExperiment({ ...study, ...change, data: { main: { files: [path] } } });

rmSync(project, { force: true });
const stalls = monitorEventLoopDelay({ resolution: 5 });
stalls.enable();
const startedAt = performance.now();
const core = new Core({ installation: findInstallation(), threads, home: CACHE, isOneOff: true });
core.switchTo(ProjectFile.create(project));
const { rows, models, trials } = await runExperiment(core, { experiment });
stalls.disable();
await core.close();
const seconds = (performance.now() - startedAt) / 1000;
rmSync(project);

const failed = trials.find(({ error }) => error !== null);
if (failed) throw new Error(`A trial of ${failed.learner} failed: ${failed.error}`);
const measurement: Measurement = {
  version: manifest.version,
  seconds,
  peakBytes: process.resourceUsage().maxRSS * 1024,
  score: models[0].test?.rmse ?? null,
  remark:
    `${formatCount(rows.prepared)} rows prepared, ${trials.length} settings, ${models.length} models. ` +
    `The main thread's longest stall was ${Math.round(stalls.max / 1e6)} ms.`,
};
console.log(JSON.stringify(measurement));
