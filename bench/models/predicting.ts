// A thread that predicts its share of some columns in memory, as a chunk of a file is predicted.
import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { findInstallation } from '../../src/main/installation.ts';
import { createPoolMemory } from '../../src/shared/pool-memory.ts';
import { storedFeature } from '../../src/workers/frame/feature.ts';
import type { FrameColumn } from '../../src/workers/frame/frame.ts';
import { instantiateKernels } from '../../src/workers/kernels/kernels.ts';
import { Predictor } from '../../src/workers/model/predictor.ts';
import { Arena } from '../../src/workers/pool/arena.ts';
import { TaskContext } from '../../src/workers/pool/context.ts';

export interface PredictingShare {
  blob: Uint8Array;
  inputs: FrameColumn[];
  first: number;
  end: number;
  into: Float64Array;
}

const CHUNK_ROWS = 32_768;

const { blob, inputs, first, end, into } = workerData as PredictingShare;
const memory = createPoolMemory();
const kernels = new WebAssembly.Module(readFileSync(findInstallation().kernelsFile));
const context = new TaskContext(new Arena(memory), instantiateKernels({ kernels, memory }), 0);

parentPort!.once('message', () => {
  const predictor = new Predictor(blob, []);
  const needed = predictor.inputs.map(({ name }) => inputs.find((input) => input.name === name)!);
  for (let row = first; row < end; row += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, end - row);
    const features = needed.map(({ name, values }) =>
      storedFeature(name, values.subarray(row, row + count)),
    );
    into.set(predictor.predict(features, count, context), row);
  }
  parentPort!.postMessage('done');
});
parentPort!.postMessage('ready');
