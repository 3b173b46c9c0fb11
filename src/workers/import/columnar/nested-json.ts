import { importLimits } from '../../../shared/import-options.ts';
import { formatCount } from '../../../shared/wording.ts';
import { Refusal } from './columnar-file.ts';
import { checkCell } from './scalar-text.ts';

/** In one column of a chunk. Items that repeat take next to no room in a file. */
const MOST_ITEMS = 2 ** 24;

/** `levels` counts the lists, maps and structs around a value. */
export function checkNesting(levels: number): void {
  if (levels <= importLimits.nesting) return;
  throw new Refusal(
    `nests lists and structs deeper than the limit of ${importLimits.nesting} levels. ` +
      'Flatten them, and export it again.',
  );
}

export function checkItems(count: number): void {
  if (count <= MOST_ITEMS) return;
  throw new Refusal(
    `has lists with over ${formatCount(MOST_ITEMS)} items in a few rows, which is the limit. ` +
      'Export it again without that column.',
  );
}

/** The text of a JSON array or object, refused as soon as it outgrows a cell. */
export class JsonItems {
  readonly #items: string[] = [];
  #length = 0;

  add(json: string): void {
    checkCell((this.#length += json.length + 1));
    this.#items.push(json);
  }

  asArray(): string {
    return `[${this.#items.join(',')}]`;
  }

  asObject(): string {
    return `{${this.#items.join(',')}}`;
  }
}

/** A member of an object. A key that is not a string is quoted. */
export function jsonMember(keyJson: string, valueJson: string): string {
  return `${keyJson.startsWith('"') ? keyJson : JSON.stringify(keyJson)}:${valueJson}`;
}
