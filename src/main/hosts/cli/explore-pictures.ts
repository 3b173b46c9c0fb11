import type { GridPair, MapAnswer } from '../../../shared/explore.ts';
import { edgeOf } from '../../../shared/explore-groups.ts';
import { titleOf } from '../../../shared/explore-wording.ts';
import { formatCount } from '../../../shared/wording.ts';
import { formatNumber } from './terminal.ts';

const SHADES = '·░▒▓█';
const HEIGHTS = '▁▂▃▄▅▆▇█';
const HISTOGRAM_LINES = 4;
const MOST_DENSITY_LINES = 24;

export function bar(share: number, width: number): string {
  return share > 0 ? '█'.repeat(Math.round(share * width)) || '▏' : '';
}

/** A character for each bin. Any bin that has rows shows. */
export function drawHistogram(counts: readonly number[]): string[] {
  const steps = (HISTOGRAM_LINES * HEIGHTS.length) / Math.max(...counts);
  return Array.from({ length: HISTOGRAM_LINES }, (_, line) => {
    const floor = (HISTOGRAM_LINES - 1 - line) * HEIGHTS.length;
    const heights = counts.map((count) => Math.ceil(count * steps) - floor);
    return heights.map((height) => (height > 0 ? (HEIGHTS[height - 1] ?? '█') : ' ')).join('');
  }).map((line) => line.trimEnd());
}

function shade(share: number): string {
  return SHADES[Math.min(SHADES.length - 1, Math.floor((share || 0) * SHADES.length))];
}

/** Neighbouring bins of `y` share a line, so that the picture fits a terminal. */
export function drawDensity({ x, y, counts }: GridPair): string[] {
  const step = Math.ceil(y.labels.length / MOST_DENSITY_LINES);
  const lines = Array.from({ length: Math.ceil(y.labels.length / step) }, (_, line) => ({
    label: y.labels[line * step].split(' to ')[0],
    cells: counts.map((own) => own.slice(line * step, (line + 1) * step).reduce((a, b) => a + b)),
  })).reverse();
  const most = Math.max(...lines.flatMap(({ cells }) => cells));
  const width = Math.max(...lines.map(({ label }) => label.length));
  const draw = (count: number): string => (count ? shade(Math.log(count) / Math.log(most)) : ' ');
  const [first, last] = [x.labels[0].split(' to ')[0], x.labels.at(-1)!.split(' to ').at(-1)];
  return [
    ...lines.map(({ label, cells }) =>
      `${label.padStart(width)} │${cells.map(draw).join('')}`.trimEnd(),
    ),
    `${' '.repeat(width)} └${'─'.repeat(counts.length)}`,
    `Across: ${titleOf(x)}, from ${first} to ${last}. ${SHADES} is 1 to ${formatCount(most)} rows.`,
  ];
}

/** A character is twice as tall as it is wide, so it covers two cells, one above the other. */
export function drawMap({ target, latitude, longitude, cells }: MapAnswer): string[] {
  const height = Math.ceil(latitude.count / 2);
  const merged = Map.groupBy(cells, ({ east, north }) => east * height + Math.floor(north / 2));
  const values = new Map<number, number>();
  for (const [place, own] of merged) {
    const rows = own.reduce((sum, cell) => sum + cell.rows, 0);
    const mean = own.reduce((sum, cell) => sum + (cell.mean ?? 0) * (cell.rows / rows), 0);
    values.set(place, target === null ? rows : mean);
  }
  const [least, most] = [Math.min(...values.values()), Math.max(...values.values())];
  const lines = Array.from({ length: height }, (_, line) =>
    Array.from({ length: longitude.count }, (_, east) => {
      const value = values.get(east * height + height - 1 - line);
      return value === undefined ? ' ' : shade((value - least) / (most - least));
    }).join(''),
  );
  const [across, up] = [longitude, latitude].map(
    (bins) => `${formatNumber(bins.start)} to ${formatNumber(edgeOf(bins, bins.count))}`,
  );
  return [
    ...lines.map((line) => line.trimEnd()),
    `Longitude ${across}, latitude ${up}. ${SHADES} is ${formatNumber(least)} to ${formatNumber(most)}.`,
  ];
}
