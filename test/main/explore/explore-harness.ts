import { expect } from 'vitest';
import { Scanner, type ScannerOptions } from '../../../src/main/explore/scanner.ts';
import { answerView, type Roles } from '../../../src/main/explore/views.ts';
import type { StoredTable } from '../../../src/shared/chunks.ts';
import { viewSchema, type AnswerTo, type ViewInput } from '../../../src/shared/explore.ts';
import { csv } from '../../e2e/tables.ts';
import { RecipeHarness } from '../recipe/recipe-harness.ts';

/** A synthetic table with gaps, ties, an outlier, a column far from zero and dates before 1970. */
export const awkward = csv(['a', 'b', 'far', 'y', 'kind', 'when'], 60, (row) => {
  const a = (row * 37) % 23;
  return [
    a,
    row % 7 === 3 ? '' : ((row * row) % 31) / 4 - a,
    1e12 + ((row * 7) % 5) + a,
    row % 11 === 5 ? '' : a * a + ((row * 13) % 17) - 8 + (row === 20 ? 900 : 0),
    ['<b>', '__proto__', 'a"b'][row % 3],
    new Date(Date.UTC(1969, 5, 1, row * 437)).toISOString().slice(0, 19),
  ];
});

/** Matches the same value, give or take rounding error in its numbers. */
export function about(value: unknown, digits = 9): unknown {
  if (typeof value === 'number') return expect.closeTo(value, digits);
  if (Array.isArray(value)) return value.map((item) => about(item, digits));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, about(own, digits)]));
}

type Options = ScannerOptions & Partial<Roles>;

export class ExploreHarness extends RecipeHarness {
  answer<View extends ViewInput>(table: StoredTable, view: View, options: Options = {}) {
    const { ignore = [], categorical = [] } = options;
    return this.scheduler.runJob('prepare', 'Explore', (job) =>
      answerView(new Scanner(job, table, options), viewSchema.parse(view), { ignore, categorical }),
    ) as Promise<AnswerTo<View['view']>>;
  }

  /** Also checks that smaller chunks give the same. */
  async explore<View extends ViewInput>(text: string, view: View, options: Options = {}) {
    const answers = [];
    for (const chunkRows of text.length < 20_000 ? [1e6, 7, 1] : [1e6, 777]) {
      answers.push(await this.answer(await this.#tableOf(text, chunkRows), view, options));
      expect(answers.at(-1)).toEqual(about(answers[0]));
    }
    return answers[0];
  }

  readonly #imported = new Map<string, StoredTable>();

  async #tableOf(text: string, chunkRows: number): Promise<StoredTable> {
    const key = `${chunkRows} ${text}`;
    if (!this.#imported.has(key)) this.#imported.set(key, await this.table(text, chunkRows));
    return this.#imported.get(key)!;
  }
}
