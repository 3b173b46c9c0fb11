// The kernels keep no state and allocate nothing, so every thread can run them on one memory.
export { binValues, storeBins } from './binning';
export { accumulateGram } from './gram';
export { growBranch } from './trees/branch';
export { drawFeatures } from './trees/draws';
export { normaliseScores } from './trees/losses';
export { partitionRows } from './trees/partition';
export { measureResiduals, packGradients } from './trees/sampling';
export { searchSplits } from './trees/search';
export { walkTrees } from './trees/walk';

export { readNumbers } from './decimals';
export { gatherColumn, scanRecords } from './delimited';
export { codeCells, joinCells } from './dictionary';
export { countBars, measureNumbers, scaleNumbers, splitPlanes } from './planes';

export { passNetwork } from './network-pass';
export { updateNetwork } from './network-update';

export { multiplyHessian, sumGradient, sumHessianBlock, sumHessianDiagonal } from './convex/passes';
export { addFourScaled, addScaled, dotProduct, factorRow } from './convex/vectors';
