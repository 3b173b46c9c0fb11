import { expect, test } from 'vitest';
import {
  HEADER_HEIGHT,
  measureGrid,
  ROW_HEIGHT,
  visibleRange,
} from '../../src/renderer/data/grid-geometry.ts';

const viewport = { width: 900, height: 600 };
const FIREFOX_TALLEST_ELEMENT = 17_895_697;

test.each([1, 17, 18, 100_000, 142_853, 142_854, 10_000_000, 2_000_000_000])(
  'the end of the scroll bar shows the last of %i rows',
  (rows) => {
    const { height, stretch } = measureGrid({ rows, columns: 5 }, viewport);
    const top = Math.round(Math.max(0, height - viewport.height) * stretch);
    const shown = visibleRange(top, viewport.height - HEADER_HEIGHT, ROW_HEIGHT, rows);
    expect(shown.end).toBe(rows);
    expect(shown.end - shown.first).toBeGreaterThanOrEqual(Math.min(rows, 17));
    // Even on a screen with four device pixels to the pixel.
    expect(height * 4).toBeLessThan(FIREFOX_TALLEST_ELEMENT);
  },
);

test('a table that fits in an element scrolls pixel for pixel', () => {
  expect(measureGrid({ rows: 17_379, columns: 17 }, viewport).stretch).toBe(1);
});

test('a range takes in the items that show only in part', () => {
  expect(visibleRange(15, 20, 10, 100)).toEqual({ first: 1, end: 4 });
});

test('nothing shows before the grid has a size', () => {
  expect(visibleRange(0, -HEADER_HEIGHT, ROW_HEIGHT, 100)).toEqual({ first: 0, end: 0 });
});
