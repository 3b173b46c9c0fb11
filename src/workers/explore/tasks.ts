import { summariseGroups } from './group-summaries.ts';
import { findBoxes, surveySample } from './order-statistics.ts';
import { measurePairs } from './pair-moments.ts';
import { fillSample } from './sample.ts';
import { tallyShapes } from './shapes.ts';
import { correlateRanks } from './spearman.ts';

export const exploreTasks = {
  fillSample,
  surveySample,
  findBoxes,
  correlateRanks,
  measurePairs,
  tallyShapes,
  summariseGroups,
};
