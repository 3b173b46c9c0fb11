export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 112;

/** Browsers cap an element's height, some near 17 million device pixels. */
const TALLEST_ELEMENT = 4_000_000;
const NARROWEST_COLUMN = 148;
const WIDEST_COLUMN = 240;

/** Half open: `end` is the first one past the range. */
export interface Range {
  first: number;
  end: number;
}

export interface Rectangle {
  rows: Range;
  columns: Range;
}

export interface Geometry {
  gutterWidth: number;
  columnWidth: number;
  /** The size of the element that gives the scroll bars their range. */
  width: number;
  height: number;
  /** How far down the rows can move, in their own pixels. */
  furthest: number;
  /** The rows' pixels for each pixel of scrolling: above 1 when they outgrow any element. */
  stretch: number;
}

export function measureGrid(
  table: { rows: number; columns: number },
  viewport: { width: number; height: number },
): Geometry {
  const gutterWidth = 28 + 8 * table.rows.toLocaleString('en-US').length;
  const share = Math.floor((viewport.width - gutterWidth) / table.columns);
  const columnWidth = Math.min(WIDEST_COLUMN, Math.max(NARROWEST_COLUMN, share));
  const fullHeight = HEADER_HEIGHT + table.rows * ROW_HEIGHT;
  const height = Math.min(fullHeight, TALLEST_ELEMENT);
  const furthest = Math.max(0, fullHeight - viewport.height);
  return {
    gutterWidth,
    columnWidth,
    width: gutterWidth + table.columns * columnWidth,
    height,
    furthest,
    stretch: height < fullHeight ? furthest / (height - viewport.height) : 1,
  };
}

/** The items of one size that show between `offset` and `offset + length`. */
export function visibleRange(offset: number, length: number, size: number, count: number): Range {
  const first = Math.min(count, Math.floor(offset / size));
  return { first, end: Math.max(first, Math.min(count, Math.ceil((offset + length) / size))) };
}

export function widen({ first, end }: Range, margin: number, count: number): Range {
  return { first: Math.max(0, first - margin), end: Math.min(count, end + margin) };
}

export function indexesOf({ first, end }: Range): number[] {
  return Array.from({ length: end - first }, (_, index) => first + index);
}
