import fc from 'fast-check';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placeWindow, readWindowState, type Area } from '../../../src/main/desktop/window-place.ts';
import { scratchFolder } from '../project/scratch-folder.ts';

const area = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const MAIN = area(0, 30, 1920, 1050);
const LEFT = area(-1440, 0, 1440, 900);

test.each<[string, Area | undefined, Area[], Area]>([
  ['a first one is centred', undefined, [MAIN, LEFT], area(280, 125, 1360, 860)],
  ['one in sight stays', area(-1400, 50, 1200, 800), [MAIN, LEFT], area(-1400, 50, 1200, 800)],
  ['one whose display has gone', area(-1400, 50, 1200, 800), [MAIN], area(360, 155, 1200, 800)],
  ['one across two', area(-1000, 0, 1200, 800), [MAIN, LEFT], area(-1200, 0, 1200, 800)],
  ['one on a small display', undefined, [area(0, 0, 1024, 600)], area(0, 0, 1024, 600)],
])('placing the window: %s', (_case, last, displays, expected) => {
  expect(placeWindow(last, displays)).toMatchObject(expected);
});

test('wherever it was, the whole window is on one display', () => {
  const [place, size] = [fc.integer({ min: -5000, max: 5000 }), fc.integer({ min: 1, max: 4000 })];
  const anyArea = fc.record({ x: place, y: place, width: size, height: size });
  const property = fc.property(anyArea, fc.array(anyArea, { minLength: 1 }), (last, displays) => {
    const { x, y, width, height, minWidth, minHeight } = placeWindow(last, displays);
    const holds = (display: Area) =>
      x >= display.x &&
      y >= display.y &&
      x + width <= display.x + display.width &&
      y + height <= display.y + display.height;
    return displays.some(holds) && minWidth <= width && minHeight <= height;
  });
  fc.assert(property, { seed: 8 });
});

test.each(['{"bounds": {"x": 1e99', '{"bounds": null}', '[]'])(
  'the state %s is ignored',
  (text) => {
    const home = scratchFolder();
    mkdirSync(join(home, 'settings'));
    writeFileSync(join(home, 'settings', 'window.json'), text);
    expect(readWindowState(home)).toBeUndefined();
  },
);
