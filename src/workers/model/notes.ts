import { listed } from '../../shared/wording.ts';
import { locateCategories, rowRange, type Feature } from '../frame/feature.ts';
import type { ModelInput } from './inputs.ts';

const MOST_NAMES = 5;

/** What makes some rows' predictions less to be trusted. */
export class Notes {
  /** For each row that has a note: each kind of doubt, with the columns that it concerns. */
  readonly #rows = new Map<number, Map<string, string[]>>();

  get count(): number {
    return this.#rows.size;
  }

  add(row: number, doubt: string, column: string): void {
    const doubts = this.#rows.get(row) ?? new Map<string, string[]>();
    this.#rows.set(row, doubts);
    if (!doubts.get(doubt)?.push(column)) doubts.set(doubt, [column]);
  }

  /** Notes the values that are unlike any in the training rows. */
  addNovelties(input: ModelInput, feature: Feature, count: number): void {
    const values = new Float64Array(count);
    feature.read(rowRange(0, count), values);
    if (input.kind === 'category' && input.categories) {
      const places = locateCategories(feature, input.categories);
      values.forEach((code, row) => {
        if (code >= 0 && places[code] < 0) this.add(row, 'Unseen category', input.name);
      });
    } else if (input.kind === 'number' && input.range) {
      const [least, most] = input.range;
      values.forEach((value, row) => {
        if (value < least || value > most) this.add(row, 'Outside the training range', input.name);
      });
    }
  }

  listOf(row: number): string[] {
    const doubts = [...(this.#rows.get(row) ?? [])];
    return doubts.map(([doubt, names]) => `${doubt}: ${listed(names, MOST_NAMES)}`);
  }

  of(row: number): string | null {
    return this.#rows.has(row) ? this.listOf(row).join('; ') : null;
  }
}
