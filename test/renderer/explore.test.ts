import { expect, test } from 'vitest';
import { groundGrid } from '../../src/renderer/charts/ground-grid.ts';
import { settle, viewFor } from '../../src/renderer/explore/choices.ts';
import type { MapAnswer } from '../../src/shared/explore.ts';
import type { ColumnSummary } from '../../src/shared/table.ts';
import { theme } from './results.ts';

test.each([
  { width: 1200, height: 400 },
  { width: 400, height: 900 },
])('the map keeps its cells square in $width × $height', (size) => {
  const map: MapAnswer = {
    view: 'map',
    target: 'price',
    latitude: { start: 50, width: 1, count: 18, isWhole: false },
    longitude: { start: 0, width: 2, count: 38, isWhole: false },
    rows: 1,
    cells: [{ east: 0, north: 0, rows: 1, mean: 3 }],
    notes: [],
  };
  type Ends = Record<'min' | 'max', number>;
  const { grid, xAxis, yAxis } = groundGrid(map, theme, size) as {
    grid: typeof size;
    xAxis: Ends;
    yAxis: Ends;
  };
  const across = (grid.width * 2) / (xAxis.max - xAxis.min);
  expect(across).toBeCloseTo(grid.height / (yAxis.max - yAxis.min));
  expect(grid.width < size.width && grid.height < size.height).toBe(true);
});

test('a choice of a column that the table lacks gives way to the default', () => {
  const columns = ['rooms', 'price'].map((name): ColumnSummary => ({
    name,
    type: 'number',
    missing: 0,
    min: 0,
    max: 9,
  }));
  const settled = settle({ target: 'gone', x: 'sold', by: 'month' }, columns, 'price');
  expect(viewFor('pair', settled)).toEqual({ view: 'pair', x: 'rooms', y: 'price' });
  expect(viewFor('map', settled)).toBeNull();
});
