// The record that the kernels of the convex learners read. Fields are 32-bit words, and a real
// takes two. A row has `denseColumns` values side by side, and a list of entries for the others.

/** Rows are worked on in groups of this many, and are padded to whole groups with no share. */
export const GROUP_ROWS = 4;

export const DESIGN_DENSE = 0; // value[rows][denseColumns]
export const DESIGN_DENSE_COLUMNS = 1; // a multiple of 4
export const DESIGN_IS_COMPACT = 2; // a value is an f32, and not an f64
export const DESIGN_ENTRY_STARTS = 3; // u32[rows + 1]
export const DESIGN_ENTRY_COLUMNS = 4; // u32[entries], ascending in each row
export const DESIGN_ENTRY_VALUES = 5; // value[entries]
export const DESIGN_WIDTH = 6; // dense and sparse columns
export const DESIGN_ROWS = 7;

export const PASS_OUTPUTS = 8;
export const PASS_LOSS = 9;
export const PASS_TARGET = 10; // f64[rows]
export const PASS_SHARES = 11; // f64[rows], which add up to 1
/** Second derivatives times shares; or, for the softmax, probabilities. */
export const PASS_CURVATURES = 12; // f64[groups][outputs][GROUP_ROWS]
export const PASS_MULTIPLIERS = 13; // f64[rows], for the hinge
export const PASS_SCORES = 14; // f64[rows], which the hinge writes
export const PASS_POINT = 15; // f64[outputs][width]
export const PASS_PART_ROWS = 16; // an item is so many rows
export const PASS_SUMS = 17; // f64[parts][outputs · width + TOTALS]
export const PASS_SOFTNESS = 18; // real
export const PASS_VARIANCE_POWER = 20; // real
export const PASS_LINK_POWER = 22; // real

// Blocks of the Hessian. An item is one part of the rows, for one pair of outputs.
export const BLOCK_PAIRS = 24; // u32[pairs][2]
export const BLOCK_PARTS = 25;
export const BLOCK_PART_ROWS = 26;
/** For each item, the upper triangle of the dense columns, then a whole row for each sparse one. */
export const BLOCK_SUMS = 27;
export const PASS_WORDS = 28;

// What follows a part's gradient.
export const TOTAL_LOSS = 0;
/** The mean working weight of a power loss; or else the widest gap between two classes' scores. */
export const TOTAL_EXTRA = 1;
export const TOTALS = 2;

/** The target is a value. */
export const LOSS_SQUARED = 0;
/** Half of Tweedie's deviance, but for a constant, with a power or logarithmic link. */
export const LOSS_POWER = 1;
/** The target is −1 or 1. */
export const LOSS_LOGISTIC = 2;
export const LOSS_HINGE = 3;
/** The target is the number of an output. */
export const LOSS_SOFTMAX = 4;
