import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT, versionOf } from '../../src/main/project/format.ts';
import { times } from '../fixtures/random.ts';
import { Bench } from '../main/api/bench.ts';
import { aboutFit, aboutRows, aboutRun, aboutTables, answer, predictions } from './asking.ts';
import { copySample, openIn, sampleFile } from './sample.ts';

/** Another JavaScript engine may round the last digit of a logarithm or a power otherwise. */
function nearly(line: string): unknown[] {
  return cellsOf(line).map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 9) : cell));
}

function cellsOf(line: string): (number | string)[] {
  return line.split(',').map((cell) => (/^-?\d/.test(cell) ? Number(cell) : cell));
}

test.each(times(versionOf(FORMAT), (index) => index + 1))(
  'a project of format %i opens, shows everything, predicts as it did, and resumes',
  async (format) => {
    const bench = new Bench();
    const view = await openIn(bench, copySample(bench.home, format));
    expect(view.datasets.map(({ name, rows }) => [name, rows])).toEqual([
      ['sales', 90],
      ['shops', 4],
    ]);
    expect(view.runs.map(({ name, status }) => [name, status])).toEqual([
      ['Every step', 'finished'],
      ['Two classes', 'finished'],
      ['Three classes', 'finished'],
      ['Autopilot', 'finished'],
      ['Unfinished', 'interrupted'],
    ]);
    expect(view.draft?.name).toBe('Every step');
    const models = view.runs.flatMap((run) => run.models);
    expect(models.find(({ isStarred }) => isStarred)).toMatchObject({ threshold: 0.8 });

    const expected: Record<string, string[]> = JSON.parse(
      readFileSync(sampleFile('predictions.json', format), 'utf8'),
    );
    expect(models.map(({ name }) => name).sort()).toEqual(Object.keys(expected).sort());
    const [table, out] = [sampleFile('new-rows.csv', format), join(bench.home, 'out.csv')];
    for (const [name, lines] of Object.entries(expected)) {
      const found = await predictions(bench.workbench, name, table, out);
      expect(found.map(cellsOf), name).toEqual(lines.map(nearly));
    }

    const questions = [
      ...aboutTables(view),
      ...view.runs.flatMap(aboutRun),
      ...models.flatMap(aboutFit),
      ...view.runs.flatMap((run) => run.models.slice(0, 2)).flatMap(aboutRows),
    ];
    for (const question of questions) {
      const outcome = await answer(bench.workbench, question);
      expect(outcome.ok || outcome.failure, JSON.stringify(question)).toBe(true);
    }

    const resumed = await bench.ask('run.resume', {});
    expect(resumed.status).toBe('finished');
    expect(resumed.trials).toHaveLength(7);
    expect(resumed.trials).toEqual(expect.arrayContaining(view.runs[4].trials));
  },
);
