import { binTasks } from './bins/tasks.ts';
import { compareTasks } from './compare/tasks.ts';
import { diagnosticsTasks } from './diagnostics/tasks.ts';
import { finishBag } from './evaluate/bagging.ts';
import { describeFitting, fitFold, fitModel } from './evaluate/fitting.ts';
import { outOfFoldTasks } from './evaluate/out-of-fold.ts';
import { fitStack } from './evaluate/stacking.ts';
import { measureTraits } from './evaluate/table-traits.ts';
import { explainTasks } from './explain/tasks.ts';
import { exploreTasks } from './explore/tasks.ts';
import { exportTasks } from './export/tasks.ts';
import { frameTasks } from './frame/tasks.ts';
import { importTasks } from './import/tasks.ts';
import { leaksTasks } from './leaks/tasks.ts';
import { fittedStepTasks } from './recipe/tasks.ts';
import { reportTasks } from './report/tasks.ts';
import { rowStepTasks } from './row-steps/tasks.ts';
import { predictTasks } from './predict/tasks.ts';
import { modelExportTasks } from './model-export/tasks.ts';
import { onnxTasks } from './onnx/tasks.ts';
import { sharingTasks } from './sharing/tasks.ts';
import { doctorTasks } from './doctor/tasks.ts';
import { suggestSteps } from './suggestions/suggest.ts';
import { syntheticTasks } from './synthetic/tasks.ts';
import { countLabels } from './table/labels.ts';
import { tableTasks } from './table/tasks.ts';

/** All that the pool can do. A task takes plain data and shared memory, and gives the same. */
export const tasks = {
  ...importTasks,
  ...tableTasks,
  countLabels,
  ...syntheticTasks,
  ...rowStepTasks,
  suggestSteps,
  ...frameTasks,
  ...fittedStepTasks,
  ...binTasks,
  ...exploreTasks,
  ...exportTasks,
  fitFold,
  ...outOfFoldTasks,
  describeFitting,
  fitModel,
  finishBag,
  fitStack,
  measureTraits,
  ...compareTasks,
  ...diagnosticsTasks,
  ...explainTasks,
  ...leaksTasks,
  ...reportTasks,
  ...doctorTasks,
  ...sharingTasks,
  ...onnxTasks,
  ...modelExportTasks,
  ...predictTasks,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
