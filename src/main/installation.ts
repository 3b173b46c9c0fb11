import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where the built parts of Cairn are. */
export interface Installation {
  root: string;
  workerFile: string;
  kernelsFile: string;
  samplesFolder: string;
  templatesFolder: string;
  pageFolder: string;
  preloadFile: string;
  /** The window's charts and wording, built to write a report with no window. */
  reportFile: string;
  /** The prediction code that goes into an exported JavaScript module. */
  runtimeFile: string;
  experimentSchemaFile: string;
}

export function findInstallation(): Installation {
  let root = import.meta.dirname;
  while (!existsSync(join(root, 'package.json'))) {
    if (root === dirname(root)) throw new Error('Cairn cannot find its own package.json.');
    root = dirname(root);
  }
  return {
    root,
    workerFile: join(root, 'out', 'main', 'worker.js'),
    kernelsFile: join(root, 'out', 'kernels.wasm'),
    samplesFolder: join(root, 'out', 'samples'),
    templatesFolder: join(root, 'resources', 'templates'),
    pageFolder: join(root, 'out', 'renderer'),
    preloadFile: join(root, 'out', 'preload', 'preload.cjs'),
    reportFile: join(root, 'out', 'report', 'render.js'),
    runtimeFile: join(root, 'out', 'model-export', 'runtime.js'),
    experimentSchemaFile: join(root, 'resources', 'experiment.schema.json'),
  };
}
