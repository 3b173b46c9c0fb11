import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { Harness } from './harness.ts';

const harness = new Harness();
const load = (path: string) => harness.loadFiles([sharedData(path)]);
const readJson = (path: string) => JSON.parse(readFileSync(sharedData(path), 'utf8'));
const asText = (rows: unknown[][]) => rows.map((row) => row.map((cell) => `${cell ?? ''}`));

describe.skipIf(!hasSharedData)('real tables', () => {
  it.each([
    ['bike/hour.csv', 17_379, 17],
    ['classic/california/housing.csv', 20_640, 10],
    ['classic/titanic/titanic.csv', 891, 15],
    ['classic/wine/winequality-white.csv', 4898, 12],
    ['coverage/mobile-logs.csv', 1000, 14],
  ])('%s reads with no warning', async (path, rows, columns) => {
    const loaded = await load(path);
    expect([loaded.rows, loaded.columns.length, loaded.warnings]).toEqual([rows, columns, []]);
  });

  it('Adult loses its spaces, and has 1,836 unknown work classes', async () => {
    const { cells, columns } = await load('classic/adult/adult.data');
    expect(cells[0].slice(0, 3)).toEqual([39, 'State-gov', 77_516]);
    expect(columns[1].missing).toBe(1836);
  });

  it('NA is an airline, but not a state', async () => {
    expect((await load('flights/carriers.csv')).columns[0].missing).toBe(0);
    const airports = await load('flights/airports.csv');
    expect(airports.columns[3].missing).toBe(12);
    expect(airports.cells.find(([code]) => code === 'DBN')?.[1]).toBe('W. H. "Bud" Barron ');
  });

  it('planes with one cell are padded', async () => {
    expect((await load('flights/plane-data.csv')).said).toMatch(/549 rows with fewer than 9/);
  });

  it('weather is one table whose station ids and coded readings stay text', async () => {
    const files = readdirSync(sharedData('weather')).map((name) => sharedData(`weather/${name}`));
    const { rows, names, cells } = await harness.loadFiles(files.sort());
    expect([rows, names.length]).toEqual([28_872, 90]);
    expect([cells[0][0], cells[0][names.indexOf('TMP')]]).toEqual(['01001099999', '-0100,1']);
  });

  it('the csv-spectrum cases give their expected values', async () => {
    for (const name of readdirSync(sharedData('formats/csv-spectrum/csvs'))) {
      const { names, cells } = await load(`formats/csv-spectrum/csvs/${name}`);
      const records = asText(cells).map((row) =>
        Object.fromEntries(row.map((cell, at) => [names[at], cell])),
      );
      const expected = readJson(`formats/csv-spectrum/json/${name.replace('.csv', '.json')}`);
      expect(records, name).toEqual(expected);
    }
  });

  it('the csv-test-data cases that have rows give their expected values', async () => {
    for (const name of readdirSync(sharedData('formats/csv-test-data/json'))) {
      if (/^(all-empty|empty-one-column|header-)/.test(name)) continue;
      const { names, cells } = await load(
        `formats/csv-test-data/csv/${name.replace('.json', '.csv')}`,
      );
      expect([names, ...asText(cells)], name).toEqual(
        readJson(`formats/csv-test-data/json/${name}`),
      );
    }
  });
});
