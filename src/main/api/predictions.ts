import { basename, resolve } from 'node:path';
import type { Prediction } from '../../shared/results.ts';
import { predictFiles } from '../predict/predict-files.ts';
import { formatOf, savePredictions } from '../predict/save-predictions.ts';
import { openModel } from '../predict/usable-model.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import type { Checked } from './handlers.ts';
import { optionsForNewRows } from './prediction-options.ts';
import { describeFiles, refuseProjectAsTable } from './tables.ts';

export function runPrediction(
  core: Core,
  { paths: files, model: name, keep, interval, options: given = {} }: Checked<'prediction.run'>,
): Promise<Prediction> {
  const project = core.requireProject();
  const sources = files.map((file) => resolve(file));

  return core.exclusively(() =>
    core.predictions.replace(sources, (table) => {
      refuseProjectAsTable(project, files);
      const usable = openModel(project, name);
      const inputs = usable.replay.sources.map((source) => source.name);
      return core.scheduler.runJob('predict', `Predicting ${describeFiles(files)}`, async (job) => {
        const options = await optionsForNewRows(job, files, usable.trainedOn, {
          inputs,
          keep,
          given,
        });
        return predictFiles(job, { usable, files, options, keep, interval }, table);
      });
    }),
  );
}

export function savePrediction(
  core: Core,
  { path }: Checked<'prediction.save'>,
): Promise<{ warnings: string[] }> {
  checkDestination(path, core.requireProject(), core.predictions.sources);
  return core.exclusively(() => {
    const table = core.predictions.require();
    return core.scheduler.runJob('predict', `Saving ${basename(path)}`, async (job) => ({
      warnings: await savePredictions(job, table, path),
    }));
  });
}

/** Refuses a place where predictions cannot go, or would destroy what they were made from. */
export function checkDestination(path: string, project: ProjectFile, sources: string[]): void {
  refuseDestination(path, project, { 'the table being predicted': sources });
  formatOf(path);
}
