import { expect, test } from 'vitest';
import { fileNameFor } from '../../src/renderer/saving/file-name.ts';
import { cellsOf } from '../../src/renderer/saving/table-cells.ts';

test.each([
  ['RMSE of 4 models', 'rmse-of-4-models.png'],
  ['../<img src=x>: a\\b', 'img-src-x-a-b.png'],
  ['Größe 面積', 'größe-面積.png'],
  ['???', 'untitled.png'],
  [`${'a'.repeat(59)} b`, `${'a'.repeat(59)}.png`],
])('the title %s gives the file %s', (title, name) => {
  expect(fileNameFor(title, 'png')).toBe(name);
});

test('a value that is lacking is an empty cell, and an infinite one is spelled out', () => {
  expect(cellsOf([[undefined, NaN, -Infinity, 0, false]])).toEqual([
    [null, null, '-Infinity', 0, false],
  ]);
});
