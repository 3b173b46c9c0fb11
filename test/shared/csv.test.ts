import { expect, test } from 'vitest';
import { toLine } from '../../src/shared/csv.ts';

test('cells are quoted where a reader would otherwise split or trim them', () => {
  expect(toLine([1.5, null, 'a,b', 'say "x"', 'two\nlines', ' padded', '007'])).toBe(
    '1.5,,"a,b","say ""x""","two\nlines"," padded",007\n',
  );
});

test('text that a spreadsheet would run stays text, and signed numbers stay as they are', () => {
  expect(toLine(['=1+1', '@SUM(A1)', '-2+3', '+cmd', '-12.5', '+0044', '-1e-7', -3])).toBe(
    "'=1+1,'@SUM(A1),'-2+3,'+cmd,-12.5,+0044,-1e-7,-3\n",
  );
});
