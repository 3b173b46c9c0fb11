import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guessCoordinates } from '../../src/shared/explore-columns.ts';
import { binOf, roundBins } from '../../src/shared/explore-groups.ts';

test('a few round bins take in any range', () => {
  const value = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer());
  const holdsRange = fc.property(value, value, (a, b) => {
    const [min, max] = [Math.min(a, b), Math.max(a, b)];
    const unit = Number(Number.isInteger(min) && Number.isInteger(max));
    const { start, width, count } = roundBins(min, max, 60, unit);
    expect(count).toBeLessThanOrEqual(62);
    expect(binOf(min, start, width)).toBeGreaterThanOrEqual(0);
    expect(binOf(max, start, width)).toBeLessThan(count);
  });
  fc.assert(holdsRange, { seed: 1, numRuns: 3000 });
});

test.each([
  ['LONGITUDE LATITUDE', 'LATITUDE LONGITUDE'],
  ['lat signal long', 'lat long'],
  ['startLat endLng startLng', 'startLat startLng'],
  ['lat_sine lat lon_sine lon', 'lat lon'],
  ['latency longest', ''],
])('among %s the coordinates are "%s"', (names, expected) => {
  const columns = names
    .split(' ')
    .map((name) => ({ name, type: 'number' as const, missing: 0, min: 0, max: 1 }));
  expect(Object.values(guessCoordinates(columns) ?? {}).join(' ')).toBe(expected);
});
