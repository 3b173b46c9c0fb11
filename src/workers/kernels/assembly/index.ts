// The kernels keep no state and allocate nothing, so every thread can run them on one memory.
export { binValues, storeBins } from './binning';
export { measureResiduals, packGradients } from './gradients';
export { accumulateGram } from './gram';
export { partitionRows } from './partition';
export { searchSplits } from './search';
export { walkTrees } from './walk';

export { readNumbers } from './decimals';
export { gatherColumn, scanRecords } from './delimited';
export { codeCells, joinCells } from './dictionary';
export { countBars, measureNumbers, scaleNumbers, splitPlanes } from './planes';

export { passNetwork } from './network-pass';
export { updateNetwork } from './network-update';
