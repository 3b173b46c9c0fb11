import manifest from '../../../package.json' with { type: 'json' };
import type { ModelExport } from '../../shared/model-export/results.ts';
import type { ExportedFile, ExportOrder } from '../../workers/model-export/order.ts';
import { chooseModel, type ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import { refuseDestination } from '../api/export-destination.ts';
import type { Checked } from '../api/handlers.ts';
import { writeWhole } from '../export/whole-file.ts';
import { planReplay } from '../recipe/replay.ts';
import type { Job } from '../scheduler/job.ts';
import { writeExperiment } from './experiment-file.ts';

/** Nanoseconds of one thread for each byte of a saved model. */
const WORK_PER_BYTE = 100;

/** Reads no row of the project, and writes nothing to it. */
export function exportModel(
  core: Core,
  { format, model: name, path }: Checked<'model.export'>,
): Promise<ModelExport> {
  const project = core.requireProject();
  const chosen = chooseModel(project.runs.outlines(), name);
  refuseDestination(path, project);

  const save = async ({ bytes, ...usage }: ExportedFile): Promise<ModelExport> => {
    await writeWhole(path, (append) => append(bytes));
    return { format, model: chosen.model.name, bytes: bytes.length, ...usage };
  };
  if (format === 'experiment') {
    const schemaFile = core.installation.experimentSchemaFile;
    return save(writeExperiment(project, chosen.run, { path, schemaFile }));
  }
  return core.exclusively(() =>
    core.scheduler.runJob('predict', `Exporting ${chosen.model.name}`, async (job) =>
      save(await convert(job, core, chosen, format)),
    ),
  );
}

function convert(
  job: Job,
  core: Core,
  { run, model }: ChosenModel,
  format: 'js' | 'onnx',
): Promise<ExportedFile> {
  const project = core.requireProject();
  const { blob, memberBlobs, inputs } = project.models.fitted(model.id);
  const { columns, options, receipt } = project.datasets.get(run.dataset);
  const order: ExportOrder = {
    name: model.name,
    target: run.experiment.target,
    version: manifest.version,
    blob,
    memberBlobs,
    threshold: run.classes?.length === 2 ? model.threshold : null,
    ...planReplay(columns, run.experiment.recipe, project.runs.lookupsOf(run.id), inputs),
  };
  const task = {
    label: 'Converting the model',
    family: 'data',
    work: model.bytes * WORK_PER_BYTE,
  } as const;
  if (format === 'onnx') return job.add({ ...task, task: 'exportOnnx', input: order });

  const { runtimeFile } = core.installation;
  const input = { order, runtimeFile, spelling: { options, found: receipt.spellings } };
  return job.add({ ...task, task: 'exportModule', input });
}
