import type { predictRequests } from '../../shared/predict/requests.ts';
import type { Handlers } from './handlers.ts';
import { runPrediction, savePrediction } from './predictions.ts';
import { describeForm, predictRow } from './what-if.ts';

export const predictHandlers: Handlers<keyof typeof predictRequests> = {
  'prediction.run': runPrediction,
  'prediction.save': savePrediction,
  'prediction.form': describeForm,
  'prediction.row': predictRow,
};
