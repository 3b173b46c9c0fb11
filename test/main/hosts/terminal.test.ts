import { expect, test } from 'vitest';
import { nameList } from '../../../src/main/hosts/cli/option-values.ts';
import { formatProgress } from '../../../src/main/hosts/cli/progress-line.ts';
import { formatNumber, formatTable, visible } from '../../../src/main/hosts/cli/terminal.ts';

test('control characters are shown, and other text is left alone', () => {
  expect(visible('a\x1b[2J\n\u009b\u202eé雨')).toBe('a\\x1b[2J\\x0a\\x9b\\u202eé雨');
});

test('numbers keep six digits, and all their whole ones', () => {
  const shown = [11560.79784, 0.000123456789, 12345678.9, 3, -1.5e300].map(formatNumber);
  expect(shown).toEqual(['11560.8', '0.000123457', '12345679', '3', '-1.5e+300']);
});

test('a table lines up on what is shown', () => {
  const columns = [
    { heading: 'Name', align: 'left' as const },
    { heading: 'N', align: 'right' as const },
  ];
  expect(formatTable(columns, [['a\tb', '100']])).toEqual(['Name      N', 'a\\x09b  100']);
});

test('the progress line never fills the terminal’s width', () => {
  const job = {
    kind: 'train' as const,
    title: 'Training on a long name',
    fraction: 0.25,
    seconds: 30,
    secondsLeft: 90,
    memoryBytes: 2 ** 27,
    lanes: [],
  };
  expect(formatProgress(job, 62)).toBe(
    '[#####...............] 25%  1 min 30 s left  128 MB  Training',
  );
});

test('a list of names may be repeated, and may hold a comma', () => {
  expect(nameList('b, price\\, net,,a', ['a'])).toEqual(['a', 'b', 'price, net']);
});
