// The records of the neural network's kernels, in the manner of `layout.ts`. All reals are f32.

/** Products are made in tiles of this many rows by this many units; all sizes are padded to them. */
export const TILE_ROWS = 4;
export const TILE_UNITS = 8;
/** A batch is cut into items of this many rows. */
export const CHUNK_ROWS = 32;

// An example is its numbers, then for each categorical column the u32 row of the first layer that
// its category adds, then its target and its weight. It is padded to a multiple of four words.
export const NETWORK_EXAMPLES = 0;
export const NETWORK_EXAMPLE_BYTES = 1;
export const NETWORK_CODES = 2; // how many categorical columns there are
export const NETWORK_ORDER = 3; // u32[count]: the examples of this batch
export const NETWORK_COUNT = 4;
export const NETWORK_BATCH = 5; // copies of those examples, side by side
export const NETWORK_LAYERS = 6;
export const NETWORK_LAYER_COUNT = 7;
export const NETWORK_CLASSES = 8; // 0 for a numeric target
export const NETWORK_LEARNS = 9; // 0: go forward only
export const NETWORK_STRIPES = 10;
// The weights are followed by four arrays of the same shape, each this many bytes after the last.
export const NETWORK_PLANE_BYTES = 11;
export const NETWORK_PLANE = 12; // the one that rows go forward through
export const NETWORK_STEP = 13; // f32: the step size, with Adam's corrections for bias
export const NETWORK_KEPT = 14; // f32: the share of a weight that outlasts one step's decay
export const NETWORK_BLEND = 15; // f32: how far the averages move towards the weights
export const NETWORK_WORDS = 16;

export const PLANE_WEIGHTS = 0;
export const PLANE_GRADIENTS = 1;
export const PLANE_MOMENTA = 2;
export const PLANE_SQUARES = 3;
export const PLANE_AVERAGES = 4;
export const PLANES = 5;

export const MOMENTUM_DECAY = 0.9;
export const SQUARE_DECAY = 0.999;

// A layer's weights have a row for each input, then one of biases, and in the first layer then
// one for each category.
export const LAYER_INPUTS = 0;
export const LAYER_UNITS = 1;
export const LAYER_WEIGHTS = 2; // [rows][units]
export const LAYER_TRANSPOSED = 3; // [units][inputs]; the first layer has none
export const LAYER_OUTPUTS = 4; // [batch][units], after the ReLU in a hidden layer
export const LAYER_DELTAS = 5; // [batch][units]: the loss's slope before the ReLU
export const LAYER_WORDS = 6;

// Some rows of one layer's weights, which one item updates: of inputs, of biases, or of the
// categories of one column.
export const STRIPE_LAYER = 0;
export const STRIPE_FIRST = 1;
export const STRIPE_ROWS = 2;
export const STRIPE_CODE = 3; // which categorical column
export const STRIPE_WORDS = 4;
