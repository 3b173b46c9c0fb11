import type { NewModel } from '../../../src/main/experiment/recorder.ts';
import type { ProjectFile } from '../../../src/main/project/project-file.ts';
import type { Recording } from '../../../src/main/project/recording.ts';
import type { ChunkSink } from '../../../src/shared/chunks.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import type { Trial } from '../../../src/shared/results.ts';
import type { Dataset } from '../../../src/shared/table.ts';
import { bareDataset } from '../../fixtures/bare-dataset.ts';

export const experiment = resolveExperiment({ target: 'y' });

export const columns = [
  { name: 'x', type: 'number' as const, missing: 0, min: -1, max: 1e308, mean: Infinity },
  { name: "y'); DROP TABLE runs; --", type: 'text' as const, missing: 2 },
];

export const trial: Omit<Trial, 'id'> = {
  search: 0,
  learner: 'linear',
  params: { regParam: 0.1, fitIntercept: true },
  error: null,
  train: { rmse: 1.5 },
  validation: { rmse: 2.5, r2: -Infinity },
  test: { rmse: 3 },
  details: { weights: 1 },
  seconds: 0.25,
  finishedAt: 1,
};

export function bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function model(learner: string, rmse: number, change: Partial<NewModel> = {}): NewModel {
  return {
    name: learner,
    learner,
    search: 0,
    details: {},
    confusion: null,
    params: {},
    train: { rmse: 1 },
    validation: { rmse },
    test: { rmse: 100 - rmse },
    seconds: 1,
    blob: bytes(`fitted ${learner}`),
    heldOut: bytes(`predictions of ${learner}`),
    inputs: ['x'],
    members: [],
    ...change,
  };
}

/** Five rows in two chunks, after whatever `first` does. */
export function addDataset(
  project: ProjectFile,
  name = 'table',
  first: (sink: ChunkSink) => unknown = () => undefined,
): Promise<Dataset> {
  const source = { ...bareDataset, name, files: ['table.csv'], fingerprint: null };
  return project.transaction(() =>
    project.datasets.add(source, async (sink) => {
      await first(sink);
      sink.put(1, { rows: 2, columns: [bytes('x of chunk 1'), bytes('y of chunk 1')] });
      sink.put(0, { rows: 3, columns: [bytes('x of chunk 0'), bytes('y of chunk 0')] });
      return { rows: 5, columns, warnings: ['A warning.'], receipt: bareDataset.receipt };
    }),
  );
}

export function beginRun(project: ProjectFile): Recording {
  const rows = { imported: 5, prepared: 5, train: 4, test: 1 };
  return project.runs.begin(
    { dataset: 1, experiment, classes: null, rows, warnings: [] },
    () => undefined,
  );
}
