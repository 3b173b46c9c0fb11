import { appendFileSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniform } from '../../src/shared/random.ts';
import { CACHE } from '../python.ts';

/** A synthetic CSV. `random` gives the next number of a seeded stream. */
export interface Layout {
  title: string;
  rows: number;
  header: string[];
  row(index: number, random: () => number): string;
}

const pick = <Item>(items: readonly Item[], share: number): Item =>
  items[Math.floor(share * items.length)];

const SYLLABLES = 'ba co de fi gu ha jo ki lu ma ne or pa qui re st th un ve wé'.split(' ');
const WORDS = Array.from({ length: 5000 }, (_, word) =>
  Array.from({ length: 1 + (word % 4) }, (_, at) => pick(SYLLABLES, uniform(word, at))).join(''),
);

export const layouts = {
  narrow: {
    title: 'narrow numeric',
    rows: 3_000_000,
    header: ['id', 'year', 'kind', 'count', 'price', 'delay', 'latitude', 'longitude', 'score'],
    row: (index, random) =>
      [
        index,
        1990 + Math.floor(random() * 30),
        Math.floor(random() * 7),
        Math.floor(random() ** 3 * 5000),
        (random() * 900).toFixed(2),
        random() < 0.05 ? '' : Math.round(random() * 200 - 40),
        (random() * 180 - 90).toFixed(5),
        (random() * 360 - 180).toFixed(5),
        random(),
      ].join(),
  },

  text: {
    title: 'quoted text',
    rows: 1_000_000,
    header: ['id', 'name', 'town', 'state', 'day', 'comment'],
    row(index, random) {
      const words = (count: number): string =>
        Array.from({ length: count }, () => pick(WORDS, random() ** 2)).join(' ');
      const aside = pick(['', '', '', ', ', ', ', ' ""so"" ', '\n'], random());
      const day = new Date(1.6e12 + Math.floor(random() * 1500) * 864e5).toISOString().slice(0, 10);
      const state = pick(['open', 'closed', 'on hold'], random());
      const comment = `${words(3 + Math.floor(random() * 12))}${aside || ' '}${words(5)}`;
      return `${index},"${words(2)}","${words(1)}","${state}",${day},"${comment}"`;
    },
  },

  /** As bird checklists are: an identifier, some measurements, and counts that are mostly 0. */
  wide: {
    title: '1,657 columns',
    rows: 40_000,
    header: Array.from({ length: 1657 }, (_, column) => `c${column}`),
    row: (index, random) =>
      Array.from({ length: 1657 }, (_, column) => {
        if (column === 0) return `S${10_000_000 + index}`;
        if (column < 100) return (random() * 100).toFixed(2);
        return random() < 0.03 ? Math.ceil(random() ** 3 * 200) : 0;
      }).join(),
  },
} satisfies Record<string, Layout>;

const BATCH_BYTES = 2 ** 20;

export function writeTable(name: keyof typeof layouts, rows: number): string {
  const path = join(CACHE, `${name}-${rows}.csv`);
  if (existsSync(path)) return path;
  const layout: Layout = layouts[name];
  const partial = `${path}.partial`;
  let draws = 0;
  const random = (): number => uniform(1, draws++) + uniform(2, draws) / 2 ** 32;
  writeFileSync(partial, `${layout.header.join()}\n`);
  for (let row = 0; row < rows;) {
    let batch = '';
    while (row < rows && batch.length < BATCH_BYTES) batch += `${layout.row(row++, random)}\n`;
    appendFileSync(partial, batch);
  }
  renameSync(partial, path);
  return path;
}
