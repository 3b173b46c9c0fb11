import { traceBoosting } from './boosting.ts';
import { countThresholds, diagnosePairs } from './diagnosis.ts';
import { scorePairs } from './predicted-rows.ts';
import { pickRows, predictRows } from './row-predictions.ts';
import { planSlices, scoreSlices } from './slices.ts';
import { readHeldOut, readTruth, sampleTraining, thinTruth } from './truth.ts';

export const diagnosticsTasks = {
  'diagnostics.readHeldOut': readHeldOut,
  'diagnostics.sampleTraining': sampleTraining,
  'diagnostics.thinTruth': thinTruth,
  'diagnostics.readTruth': readTruth,
  'diagnostics.pickRows': pickRows,
  'diagnostics.predictRows': predictRows,
  'diagnostics.score': scorePairs,
  'diagnostics.diagnose': diagnosePairs,
  'diagnostics.countThresholds': countThresholds,
  'diagnostics.traceBoosting': traceBoosting,
  'diagnostics.planSlices': planSlices,
  'diagnostics.scoreSlices': scoreSlices,
};
