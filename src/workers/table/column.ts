/** Numbers, booleans, dates and times. NaN is missing. */
export interface NumberColumn {
  kind: 'numbers';
  values: Float64Array;
}

/** Each code is an index into the chunk's own dictionary, or -1 for missing. */
export interface TextColumn {
  kind: 'text';
  codes: Int32Array;
  dictionary: string[];
}

/** One column of one chunk, decoded. */
export type Column = NumberColumn | TextColumn;
