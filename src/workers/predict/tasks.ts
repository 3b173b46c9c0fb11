import { predictChunk } from './chunk.ts';
import { judgeDrift } from './drift.ts';
import { predictRow } from './one-row.ts';
import { outlineModel } from './outline.ts';
import { scorePieces } from './scoring.ts';

export const predictTasks = {
  'predict.outline': outlineModel,
  'predict.chunk': predictChunk,
  'predict.row': predictRow,
  'predict.score': scorePieces,
  'predict.drift': judgeDrift,
};
