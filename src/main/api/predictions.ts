import { resolve } from 'node:path';
import type { Prediction } from '../../shared/results.ts';
import { predictFiles } from '../experiment/predict.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { planReplay } from '../recipe/replay.ts';
import { chooseModel } from './choose-model.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import type { Checked } from './handlers.ts';
import { optionsForPrediction } from './prediction-options.ts';
import { describeFiles, refuseProjectAsTable } from './tables.ts';

export function runPrediction(
  core: Core,
  { paths: files, model: name, keep }: Checked<'prediction.run'>,
): Promise<Prediction> {
  const project = core.requireProject();
  const sources = files.map((file) => resolve(file));

  return core.exclusively(() =>
    core.predictions.replace(sources, async (outFile) => {
      refuseProjectAsTable(project, files);
      const { run, model } = chooseModel(project.runs.outlines(), name);
      const { blob, memberBlobs, inputs } = project.models.fitted(model.id);
      const trainedOn = project.datasets.get(run.dataset);
      const lookups = project.runs.lookupsOf(run.id);
      const replay = planReplay(trainedOn.columns, run.experiment.recipe, lookups, inputs);
      const names = replay.sources.map((source) => source.name);

      const threshold =
        model.threshold === null || run.classes?.length !== 2
          ? null
          : { positive: run.classes[1], value: model.threshold };

      const title = `Predicting ${describeFiles(files)}`;
      const result = await core.scheduler.runJob('predict', title, async (job) => {
        const options = await optionsForPrediction(job, files, trainedOn, names, keep);
        return predictFiles(job, {
          blob,
          memberBlobs,
          classes: run.classes,
          threshold: threshold?.value,
          replay,
          files,
          options,
          keep,
          outFile,
        });
      });
      return { ...result, model: model.name, files, threshold };
    }),
  );
}

export function savePrediction(core: Core, { path }: Checked<'prediction.save'>): Promise<null> {
  checkDestination(path, core.requireProject(), core.predictions.sources);
  return core.exclusively(() => core.predictions.saveAs(path).then(() => null));
}

/** Refuses a place where predictions cannot go, or would destroy what they were made from. */
export function checkDestination(path: string, project: ProjectFile, sources: string[]): void {
  refuseDestination(path, project, { 'the table being predicted': sources });
}
