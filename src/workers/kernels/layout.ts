// The records through which TypeScript and the kernels speak. Both compilers read this file.
// A field's value is its index in 32-bit words; an f64 or i64 field takes two, from an even index.

/** The private bytes that every kernel may use. */
export const SCRATCH_BYTES = 196608;
/** Loops over all the rows of a list are cut into items of this many. */
export const ITEM_ROWS = 8192;

/** The address of 16 byte shuffles. Each moves to the front the words that its number's bits name. */
export const SHUFFLES = 256;

// A matrix of bins, held twice: by row for histograms and walks, by column for partitions.
// Bin 0 is "missing"; a bin is a byte, or two in a wide matrix.
export const MATRIX_BY_ROW = 0;
export const MATRIX_BY_COLUMN = 1;
export const MATRIX_ROWS = 2;
export const MATRIX_ROW_BYTES = 3;
export const MATRIX_WIDE = 4;
export const MATRIX_WORDS = 6;

// Adding a block's inner products to the upper triangle of a matrix. An item is two columns.
export const GRAM_BLOCK = 0; // f64[columns][GRAM_BLOCK_ROWS]
export const GRAM_COLUMNS = 1; // a multiple of 4
export const GRAM_PRODUCTS = 2; // f64[columns][columns]
export const GRAM_WORDS = 4;
/** Not a power of two, so that the columns do not all compete for the same cache sets. */
export const GRAM_BLOCK_ROWS = 504;
