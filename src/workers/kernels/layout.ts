// The records through which TypeScript and the kernels speak. Both compilers read this file.
// A field's value is its index in 32-bit words; an f64 or i64 field takes two, from an even index.

/** The private bytes that every kernel may use. */
export const SCRATCH_BYTES = 196608;
/** Loops over all the rows of a list are cut into items of this many. */
export const ITEM_ROWS = 8192;

// A matrix of bins, held twice: by row for histograms and walks, by column for partitions.
// Bin 0 is "missing"; a bin is a byte, or two in a wide matrix.
export const MATRIX_BY_ROW = 0;
export const MATRIX_BY_COLUMN = 1;
export const MATRIX_ROWS = 2;
export const MATRIX_ROW_BYTES = 3;
export const MATRIX_WIDE = 4;
export const MATRIX_WORDS = 6;

// Sampling rows and packing their gradients. A row's weight is how many of the cut-offs its hash
// reaches. Its packed gradient is `(round(residual * scale) * weight << countBits) + weight`, so
// that one integer addition sums both, in any order, to the same result.
export const SAMPLE_ROWS = 0; // u32[count]
export const SAMPLE_COUNT = 1;
export const SAMPLE_RESIDUALS = 2; // f64[count]
export const SAMPLE_CUTOFFS = 3; // u32[cutoffCount], ascending
export const SAMPLE_CUTOFF_COUNT = 4; // 0: every row has weight 1, and DRAWN is not written
export const SAMPLE_SEED = 5;
export const SAMPLE_MEASURES = 6; // f64[2 * items]: sum of weight * |residual|, sum of weight
export const SAMPLE_GRADIENTS = 7; // i64[matrix rows]
export const SAMPLE_DRAWN = 8; // u32[count]: the rows of non-zero weight, in no fixed order
export const SAMPLE_DRAWN_COUNT = 9;
export const SAMPLE_COUNT_BITS = 10;
export const SAMPLE_SCALE = 12; // f64
export const SAMPLE_TOTAL = 14; // i64: the sum of the packed gradients
export const SAMPLE_WORDS = 16;

// What the searches and partitions of one tree have in common.
export const GROWTH_MATRIX = 0;
export const GROWTH_OFFSETS = 1; // u32[features + 1]: where each feature starts in a histogram
export const GROWTH_CATEGORICAL = 2; // u8[features]
export const GROWTH_GRADIENTS = 3;
export const GROWTH_COUNT_BITS = 4;
export const GROWTH_ITEMS = 5; // ITEM records
export const GROWTH_MIN_WEIGHT = 6; // f64
export const GROWTH_PENALTY = 8; // f64
export const GROWTH_WORDS = 10;

// A share of the rows of a search or a partition.
export const ITEM_RECORD = 0;
export const ITEM_FIRST = 1; // the address of its first row number
export const ITEM_COUNT = 2;
export const ITEM_WORDS = 4;

// Building one node's histogram over some features, then finding the best split in it. Given a
// PARENT histogram, that is turned into the sibling's by subtraction, and searched as well.
export const SEARCH_FEATURES = 0; // u32[featureCount], ascending, within SEARCH_SPAN of each other
export const SEARCH_FEATURE_COUNT = 1;
export const SEARCH_HISTOGRAM = 2; // i64[offsets[features] / 8]
export const SEARCH_PARENT = 3;
export const SEARCH_SPLIT = 4; // a SPLIT record, or 0 for no search
export const SEARCH_SIBLING_SPLIT = 5;
export const SEARCH_PARTS = 6; // how many items share the rows
export const SEARCH_PARTS_DONE = 7;
export const SEARCH_LOCK = 8;
export const SEARCH_WORDS = 10;
/** The most bytes of a row that one search covers: a cache line. */
export const SEARCH_SPAN = 64;

// The best split of a node. The caller fills in SUM and WEIGHT; GAIN stays 0 if there is none.
export const SPLIT_SUM = 0; // f64
export const SPLIT_WEIGHT = 2; // f64
export const SPLIT_GAIN = 4; // f64: (sumL * b - sumR * a)² / (a * b), a and b the penalised weights
export const SPLIT_LEFT_SUM = 6; // f64
export const SPLIT_LEFT_WEIGHT = 8; // f64
export const SPLIT_FEATURE = 10;
export const SPLIT_THRESHOLD = 11; // numeric: bins 1 to this go left
export const SPLIT_MISSING_LEFT = 12;
export const SPLIT_SET = 14; // categorical: from here on, a bit for each bin that goes left

// A test of a row's bin. It goes right when `bin - low`, unsigned, exceeds SPAN: with LOW 0 the
// missing bin goes left, with 1 right. With LOW at TEST_BY_SET, SPAN is the address of a bit set.
export const TEST_FEATURE = 0;
export const TEST_LOW = 1;
export const TEST_SPAN = 2;
export const TEST_BY_SET = 2;

// Sending a node's rows to its children: a test, and two cursors that move towards each other.
export const PARTITION_LEFT_END = 3;
export const PARTITION_RIGHT_START = 4;
export const PARTITION_WORDS = 16;

// A node of a loaded tree: a test, and the address of its left child, which the right one
// follows. A leaf sends every row left, to itself.
export const NODE_CHILD = 3;
export const NODE_WORDS = 4;

// Adding the values of some trees to the sums of some rows.
export const WALK_MATRIX = 0;
export const WALK_ROWS = 1; // u32[count]
export const WALK_COUNT = 2;
export const WALK_SUMS = 3; // f64[count]
export const WALK_NODES = 4; // NODE records
export const WALK_VALUES = 5; // f64 for each node
export const WALK_TREES = 6; // u32[2 * treeCount]: the root's address, the steps to take from it
export const WALK_TREE_COUNT = 7;
export const WALK_ITEM_ROWS = 8;
export const WALK_FACTOR = 10; // f64
export const WALK_WORDS = 12;

// Adding a block's inner products to the upper triangle of a matrix. An item is two columns.
export const GRAM_BLOCK = 0; // f64[columns][GRAM_BLOCK_ROWS]
export const GRAM_COLUMNS = 1; // a multiple of 4
export const GRAM_PRODUCTS = 2; // f64[columns][columns]
export const GRAM_WORDS = 4;
/** Not a power of two, so that the columns do not all compete for the same cache sets. */
export const GRAM_BLOCK_ROWS = 504;
