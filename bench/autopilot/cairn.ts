// Runs Autopilot from the CSV files to a closed project, as `cairn train` does.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { Core } from '../../src/main/api/core.ts';
import { runExperiment } from '../../src/main/api/experiments.ts';
import { findInstallation } from '../../src/main/installation.ts';
import { ProjectFile } from '../../src/main/project/project-file.ts';
import { metricOf, resolveExperiment } from '../../src/shared/experiment.ts';
import type { Measurement } from '../contest.ts';
import { CACHE } from '../python.ts';
import type { AutopilotOrder } from './contests.ts';

const { folder, task, budget, threads, toBeat } = JSON.parse(process.argv[2]) as AutopilotOrder;
const experiment = resolveExperiment({
  data: {
    main: { files: [join(folder, 'train.csv')] },
    test: { files: [join(folder, 'test.csv')] },
  },
  target: 'target',
  task,
  split: { test: 0, testData: 'test' },
  autopilot: {},
  budget,
});

const project = join(folder, 'autopilot.cairn');
rmSync(project, { force: true });
const startedAt = performance.now();
const core = new Core({ installation: findInstallation(), threads, home: CACHE, isOneOff: true });
core.switchTo(ProjectFile.create(project));
let first: number | undefined;
core.listen((event) => {
  if (event.type === 'run' && event.run.models.length > 1) first ??= performance.now() - startedAt;
});
const { models } = await runExperiment(core, { experiment });
await core.close();
const seconds = (performance.now() - startedAt) / 1000;
rmSync(project);

const score = models[0].test![metricOf(experiment)]!;
const remarks = [
  `the best of ${models.length} models by validation is ${models[0].name}.`,
  first !== undefined && `The first after the baseline came at ${(first / 1000).toFixed(1)} s.`,
  toBeat && `Its score is ${(score / toBeat).toFixed(4)}× that of bagged XGBoost, ${toBeat}.`,
];
const measurement: Measurement = {
  version: manifest.version,
  seconds,
  peakBytes: process.resourceUsage().maxRSS * 1024,
  score,
  remark: remarks.filter(Boolean).join(' '),
};
console.log(JSON.stringify(measurement));
