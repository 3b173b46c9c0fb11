import { readCoefficients } from './coefficients.ts';
import { chooseGrid, sumDependence } from './dependence.ts';
import { drawTree } from './drawn-tree.ts';
import { scoreShuffles, shuffleBlock } from './importance.ts';
import { outlineModel } from './outline.ts';
import { joinSplits, splitBySampling, splitBySums, splitByTrees } from './row-split.ts';
import { chooseRows, keepLabelled, predictSample, rankWorst } from './rows.ts';
import { pickRows } from './sample.ts';

export const explainTasks = {
  outlineModel,
  chooseExplainedRows: chooseRows,
  pickExplainedRows: pickRows,
  keepLabelled,
  rankWorst,
  predictSample,
  shuffleBlock,
  scoreShuffles,
  chooseGrid,
  sumDependence,
  readCoefficients,
  drawTree,
  splitByTrees,
  splitBySums,
  splitBySampling,
  joinSplits,
};
