// The records of the kernels that grow and walk trees, written as those of `layout.ts` are.

// What a split improves, which decides what a histogram's cell holds. Every cell is made of
// integers, so its sum is the same in any order. `weight` counts rows, with a bootstrap's repeats.
/** An i64: `(round(residual * scale) << countBits) + 1` for each unit of weight. */
export const BY_VARIANCE = 0;
/** That i64, and a second: `round(hessian * hessianScale)`. */
export const BY_NEWTON = 1;
/** A u32 weight for each class, their number rounded up to even. */
export const BY_GINI = 2;
export const BY_ENTROPY = 3;

// A node's totals are f64s: its weight, then its sum and hessian or the weight of each class.
export const TOTAL_WEIGHT = 0;
export const TOTAL_SUM = 1;
export const TOTAL_HESSIAN = 2;
export const TOTAL_CLASSES = 1;

// Turning scores into residuals (negative gradients) and hessians. Arrays pair up by position.
export const LOSS_KIND = 0;
export const LOSS_LABELS = 1; // f64[count]
export const LOSS_SCORES = 2; // f64[classes][count]
export const LOSS_WEIGHTS = 3; // f64[count], or 0
export const LOSS_NORMALISERS = 4; // f64[count]: the log of the sum of the scores' exponentials
export const LOSS_CLASSES = 5;
export const LOSS_CLASS = 6; // whose scores are read
export const LOSS_CONSTANT = 8; // f64: as each kind says
export const LOSS_WORDS = 10;
/** `label - score`, within ± the constant. */
export const LOSS_DIFFERENCE = 0;
/** Its sign, or the constant at zero. */
export const LOSS_SIGN = 1;
/** With these three, the constant multiplies the hessian. */
export const LOSS_POISSON = 2;
export const LOSS_LOGISTIC = 3;
export const LOSS_SOFTMAX = 4;
/** The logistic residual, with a hessian of 1. */
export const LOSS_FLAT_LOGISTIC = 5;

// Sampling rows and packing each one's entry. A row's weight is how many of the cut-offs its hash
// reaches. Its entry is the cell that it adds; with over two classes, a u32 weight and then the
// u32 offset of its class within a cell.
export const SAMPLE_ROWS = 0; // u32[count]
export const SAMPLE_COUNT = 1;
export const SAMPLE_RESIDUALS = 2; // f64[count]; or the codes of the classes
export const SAMPLE_HESSIANS = 3; // f64[count], or 0
export const SAMPLE_LOSS = 4; // a LOSS record by which those two are first written, or 0
export const SAMPLE_CLASSES = 5; // 0 for residuals
export const SAMPLE_CUTOFFS = 6; // u32[cutoffCount], ascending
export const SAMPLE_CUTOFF_COUNT = 7; // 0: every row has weight 1, and DRAWN is not written
export const SAMPLE_SEED = 8;
export const SAMPLE_MEASURES = 9; // f64[3 * items]: weight, and weighted |residual| and hessian
export const SAMPLE_ENTRIES = 10; // one for each row of the matrix
export const SAMPLE_DRAWN = 11; // u32[count]: the rows of non-zero weight, in no fixed order
export const SAMPLE_DRAWN_COUNT = 12;
export const SAMPLE_COUNT_BITS = 13;
export const SAMPLE_TOTAL = 14; // the cell to which every row is added
export const SAMPLE_SCALE = 16; // f64
export const SAMPLE_HESSIAN_SCALE = 18; // f64
export const SAMPLE_WORDS = 20;

// What the loops of one tree have in common. Its f64s are in the units of the sample's cells.
export const GROWTH_MATRIX = 0;
export const GROWTH_BIN_COUNTS = 1; // u32[features]
export const GROWTH_OFFSETS = 2; // u32[features + 1]: where each feature starts in a histogram
export const GROWTH_CATEGORICAL = 3; // u8[features]
export const GROWTH_ENTRIES = 4;
export const GROWTH_COUNT_BITS = 5;
export const GROWTH_ITEMS = 6; // ITEM records
export const GROWTH_CRITERION = 7;
export const GROWTH_CELL_BYTES = 8;
export const GROWTH_TOTALS = 9; // how many a node has
export const GROWTH_CLASS_WEIGHTS = 10; // an f64 for each u32 of a cell
export const GROWTH_THRESHOLDS = 11;
export const GROWTH_PLAIN_CATEGORIES = 12; // a feature with no more is never smoothed
export const GROWTH_MOST_CATEGORIES = 13; // on the left of a smoothed split
export const GROWTH_MAX_DEPTH = 14;
export const GROWTH_FEATURES = 15; // u32[featureCount], ascending: those that the tree may use
export const GROWTH_FEATURE_COUNT = 16;
export const GROWTH_NODE_FEATURES = 17; // how many of them a node draws
export const GROWTH_MOST_BINS = 18; // of any feature, rounded up to a multiple of 4
// Places in a thread's extra scratch, which starts with the WORK area.
export const GROWTH_CELLS_AT = 19; // a part's histogram, or one feature's cells
export const GROWTH_SPLIT_AT = 20; // a branch's SPLIT record
export const GROWTH_DRAW_AT = 21; // the features of a branch's node
export const GROWTH_COPY_AT = 22; // a branch's own copy of its rows; 0 if they are too long
export const GROWTH_MIN_WEIGHT = 24; // f64
export const GROWTH_MIN_HESSIAN = 26; // f64
export const GROWTH_MIN_GAIN = 28; // f64: for each unit of a node's weight
export const GROWTH_PENALTY = 30; // f64
export const GROWTH_CATEGORY_WEIGHT = 32; // f64: the least that a category needs to be placed
export const GROWTH_CATEGORY_SMOOTHING = 34; // f64: the hessian that draws it to the node's mean
export const GROWTH_CATEGORY_PENALTY = 36; // f64: added to PENALTY in a smoothed split's gain
export const GROWTH_WORDS = 38;
/** Where a threshold lies among the bins that a node's rows leave empty. */
export const AT_FIRST_GAP = 0;
export const AT_MIDDLE_GAP = 1;
/** One threshold, or one subset of categories, is drawn for each feature. */
export const AT_RANDOM = 2;

// The bytes that splitting one feature works in.
export const WORK_COUNTERS = 0; // u32[256], for sorting
export const WORK_LEFT = 1024; // f64 for each class
export const WORK_MARKS = 3072; // a bit for each bin
export const WORK_LISTS = 11328; // the bins present (u32), an order (u32) and two lists of u64 keys
export const WORK_BYTES_PER_BIN = 24;

// A share of the rows of a search or a partition, or all those of a branch.
export const ITEM_RECORD = 0;
export const ITEM_FIRST = 1; // the address of its first row number
export const ITEM_COUNT = 2;
export const ITEM_WORDS = 4;

// Building one node's histogram over some features, then finding the best split in it. Given a
// PARENT histogram, that is turned into the sibling's by subtraction, and searched as well.
export const SEARCH_FEATURES = 0; // u32[featureCount], ascending, within SEARCH_SPAN of each other
export const SEARCH_FEATURE_COUNT = 1;
export const SEARCH_HISTOGRAM = 2; // 0 for one feature that has no place in histograms
export const SEARCH_PARENT = 3;
export const SEARCH_SPLIT = 4; // a SPLIT record, or 0 for no search
export const SEARCH_SIBLING_SPLIT = 5;
export const SEARCH_PARTS = 6; // how many items share the rows
export const SEARCH_PARTS_DONE = 7;
export const SEARCH_LOCK = 8;
export const SEARCH_WORDS = 10;
/** The most bytes of a row that one search covers: a cache line. */
export const SEARCH_SPAN = 64;

// A test of a row's bin. It goes right when `bin - low`, unsigned, exceeds SPAN: with LOW 0 the
// missing bin goes left, with 1 right. With a higher LOW, SPAN is the address of the bins that go
// left: a bit for each bin, or (where that is shorter) their u32 count and then each, ascending.
export const TEST_FEATURE = 0;
export const TEST_LOW = 1;
export const TEST_SPAN = 2;
export const TEST_BY_SET = 2;
export const TEST_BY_LIST = 3;

// The best split of a node: a test, and these. The caller gives SEED, the node's totals and a GAIN
// of 0, which stays if there is no split.
export const SPLIT_SET_WORDS = 3;
export const SPLIT_GAIN = 4; // f64
export const SPLIT_SEED = 6;
export const SPLIT_TOTALS = 8; // the node's, then the left child's, then the test's set

// Sending a node's rows to its children: a test, and two cursors that move towards each other.
export const PARTITION_LEFT_END = 3;
export const PARTITION_RIGHT_START = 4;
export const PARTITION_WORDS = 16;

// A node of a loaded tree: a test, and the address of its left child, which the right one
// follows. A leaf sends every row left, to itself.
export const NODE_CHILD = 3;
export const NODE_WORDS = 4;

// Growing all that lies below a node of few rows. Its nodes are numbered as those of a `Tree`.
export const BRANCH_DEPTH = 0; // of its root; afterwards, of its deepest leaf
export const BRANCH_SEED = 1;
export const BRANCH_NODES = 2;
export const BRANCH_TOTALS = 3; // for each node; the caller gives the root's
export const BRANCH_SETS = 4;
export const BRANCH_NODE_COUNT = 5;
export const BRANCH_SET_WORDS = 6;
export const BRANCH_WORDS = 8;
export const MOST_BRANCH_ROWS = 4096;

// Adding the values of some trees to the sums of some rows.
export const WALK_MATRIX = 0;
export const WALK_ROWS = 1; // u32[count]
export const WALK_COUNT = 2;
export const WALK_SUMS = 3; // f64[outputs][count]
export const WALK_NODES = 4; // NODE records
export const WALK_VALUES = 5; // for each node an f64, or the addresses at which its votes start and end
export const WALK_HAS_VOTES = 6;
export const WALK_TREES = 7; // ROOT records
export const WALK_TREE_COUNT = 8;
export const WALK_ITEM_ROWS = 9;
export const WALK_WORDS = 10;

export const ROOT_NODE = 0;
export const ROOT_STEPS = 1; // the most that a row takes
export const ROOT_COMMON_STEPS = 2; // those that all rows take together, even if at a leaf
export const ROOT_OUTPUT = 3;
export const ROOT_TESTS = 4; // one of these three
export const ROOT_WORDS = 6;

export const ALL_NUMBERS = 0;
export const ALL_SETS = 1;
export const MIXED_TESTS = 2;
