import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../../fixtures/shared-data.ts';
import { cairn, cairnJson } from '../hosts/cairn-command.ts';

const folder = mkdtempSync(join(tmpdir(), 'cairn-leaks-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.skipIf(!hasSharedData)('cairn leaks', () => {
  test('names the sum, the counter and the date of the bike table, on any threads', async () => {
    const [one, three] = await Promise.all(
      [1, 3].map((threads) =>
        cairnJson(folder, `leaks --target cnt --threads ${threads}`, sharedData('bike/hour.csv')),
      ),
    );
    expect(one.findings.map(({ flag }: { flag: string }) => flag)).toEqual([
      '--ignore casual,registered',
      '--ignore instant',
      '--time dteday',
    ]);
    expect(three).toEqual(one);
  });

  test('measures what "alive" is worth on the Titanic', async () => {
    const file = sharedData('classic/titanic/titanic.csv');
    const { stdout } = await cairn(folder, 'leaks --target survived --measure', file);
    expect(stdout).toMatch(/^1 finding in 891 rows\.\n\n"alive" gives "survived" away\./);
    expect(stdout).toMatch(/Accuracy 1 as it is, 0\.(7[5-9]|8[0-5])\d* with the remedy/);
  });

  test('finds no leak in the delay at departure', async () => {
    const file = sharedData('flights/1997_sample.csv');
    const line = 'leaks --target ArrDelay --ignore ActualElapsedTime,AirTime';
    expect(await cairn(folder, line, file)).toMatchObject({
      code: 0,
      stdout: 'No sign of a leak in 5,529 rows.\n',
    });
  });

  test("a run warns of the wines' duplicates, and the flag that it gives drops them", async () => {
    const file = sharedData('classic/wine/winequality-red.csv');
    const line = 'train --target quality --learner linear --project wine.cairn';
    const { warnings } = await cairnJson(folder, line, file);
    expect(warnings).toEqual([expect.stringMatching(/duplicates.* add --drop-duplicates$/)]);
    // `sort -u` leaves 1,359 of the file's 1,599 rows.
    expect(await cairnJson(folder, `${line} --drop-duplicates`, file)).toMatchObject({
      rows: { prepared: 1359 },
      findings: [],
    });
  });
});
