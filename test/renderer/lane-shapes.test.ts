import { expect, test } from 'vitest';
import { laneShapes, lanesPerColumn } from '../../src/renderer/components/lane-shapes.ts';

test('a lane has a path for each family, and an open span reaches the present', () => {
  const spans = [
    { start: 0, end: 1, family: 'tree', label: '' },
    { start: 1, end: 2, family: 'gbt', label: '' },
    { start: 5, end: null, family: 'tree', label: '' },
  ];
  expect(laneShapes({ spans }, 10)).toEqual([
    { family: 'tree', path: 'M0.0 0h98.5v1h-98.5zM500.0 0h498.5v1h-498.5z' },
    { family: 'gbt', path: 'M100.0 0h98.5v1h-98.5z' },
  ]);
});

test.each([
  [0, 1],
  [2, 2],
  [8, 8],
  [10, 5],
  [64, 8],
])('%i lanes stand %i to a column', (lanes, rows) => {
  expect(lanesPerColumn(lanes, 8)).toBe(rows);
});
