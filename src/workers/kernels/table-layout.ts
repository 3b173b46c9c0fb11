// The records of the kernels that read and store tables. Both compilers read this file, and
// fields are counted as in `layout.ts`.

// A scan of delimited text, which stops after the last record that it is sure of.
export const SCAN_BYTES = 0;
export const SCAN_LENGTH = 1;
export const SCAN_SEPARATOR = 2;
export const SCAN_QUOTE = 3;
export const SCAN_MOST_RECORDS = 4;
export const SCAN_RECORDS = 5; // out: how many it passed
export const SCAN_LINES = 6; // out: the line ends in them
export const SCAN_END = 7; // out: their bytes
// For splitting only. The four arrays are those of `Records`.
export const SCAN_MOST_CELLS = 8;
export const SCAN_MOST_COLUMNS = 9;
export const SCAN_MOST_RECORD_BYTES = 10;
export const SCAN_BOUNDS = 11;
export const SCAN_FIRST_CELLS = 12;
export const SCAN_OFFSETS = 13;
export const SCAN_RECORD_LINES = 14;
export const SCAN_WORDS = 16;

// One column of a chunk, as `ColumnCells`, and what is made of it.
export const CELLS_BYTES = 0; // with 32 readable bytes before and after
export const CELLS_STARTS = 1; // i32[rows]
export const CELLS_ENDS = 2; // i32[rows]
export const CELLS_ROWS = 3;
export const CELLS_CODES = 4; // i32[rows]
export const CELLS_VALUES = 5; // f64[rows]
export const CELLS_WORDS = 6;

// A row's code, before the dictionary has numbered it.
/** The cell is empty, or is in the values. */
export const NO_CODE = -1;
/** It is for the dictionary. */
export const UNREAD = -2;
/** It is a plain number, but too long or too near a tie for the kernel to round. */
export const UNROUNDED = -3;

// What a cell is. A whole number reads the same under either decimal mark; in 1.234 the mark could
// separate thousands. A tally has, for each kind, a count and then the first row.
export const PLAIN_OTHER = 0;
export const PLAIN_EMPTY = 1;
export const PLAIN_WHOLE = 2;
export const PLAIN_FRACTION = 3;
export const PLAIN_AMBIGUOUS = 4;
export const PLAIN_UNROUNDED = 5; // counted besides its own kind
export const PLAIN_KINDS = 6;
/** 10^22 is the largest power of ten that a double holds exactly. */
export const EXACT_POWERS = 23;

// An entry of a dictionary of cells.
export const ENTRY_FIRST_ROW = 0;
export const ENTRY_COUNT = 1;
export const ENTRY_HASH = 2;
export const ENTRY_WORDS = 3;

// What some numbers have in common. Every field is an f64, and these are indexes of f64s.
export const MEASURE_PRESENT = 0;
export const MEASURE_FINITE = 1;
export const MEASURE_MIN = 2; // of the finite ones
export const MEASURE_MAX = 3;
export const MEASURE_SUM = 4; // of the finite ones, each times a given factor
export const MEASURE_DECIMALS = 5; // the fewest that spell every value, up to MOST_DECIMALS + 1
export const MEASURE_CONSTANT = 6; // 1 if all have the same bits
export const MEASURE_REALS = 7;
export const MOST_DECIMALS = 14;
