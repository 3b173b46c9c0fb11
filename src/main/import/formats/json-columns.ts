import { listed, quoted } from '../../../shared/wording.ts';
import type { KeyPath } from '../../../workers/import/json/key-tree.ts';
import type { JsonSurvey } from '../../../workers/import/json/rows.ts';

type Leaf = JsonSurvey['leaves'][number];

/** The union of the keys of all rows, in the order of first appearance. */
export class JsonColumns {
  readonly #header: string[] | null;
  readonly #leaves = new Map<string, Leaf>();

  constructor(header: string[] | null) {
    this.#header = header;
    this.add(header?.map((_, place) => ({ path: [place], hasValue: false })) ?? []);
  }

  /** Gives how many there now are. */
  add(leaves: Leaf[]): number {
    for (const leaf of leaves) {
      const identity = JSON.stringify(leaf.path);
      if (!this.#leaves.get(identity)?.hasValue) this.#leaves.set(identity, leaf);
    }
    return this.#leaves.size;
  }

  /** Each column's keys and its dotted name. The names may still repeat. */
  conclude(file: string, warnings: string[]): { paths: KeyPath[]; written: string[] } {
    const parents = new Set<string>();
    for (const { path } of this.#leaves.values()) {
      for (let length = path.length - 1; length > 0; length--) {
        const identity = JSON.stringify(path.slice(0, length));
        if (parents.has(identity)) break;
        parents.add(identity);
      }
    }
    // A null in place of an object is no column of its own.
    const paths = [...this.#leaves]
      .filter(([identity, { hasValue }]) => hasValue || !parents.has(identity))
      .map(([, { path }]) => path);
    if (typeof paths[0]?.[0] === 'number') paths.sort((a, b) => Number(a[0]) - Number(b[0]));

    const written = paths.map((path) => this.#nameOf(path));
    const header = this.#header;
    const unnamed = written.filter((_, at) => header && Number(paths[at][0]) >= header.length);
    if (unnamed.length > 0) {
      warnings.push(
        `${file}: some rows have more cells than there are names. ` +
          `Those columns are called ${listed(unnamed.map(quoted), 5)}.`,
      );
    }
    return { paths: this.#settleCollisions(paths, written, file, warnings), written };
  }

  #nameOf([first, ...rest]: KeyPath): string {
    const top = typeof first === 'string' ? first : (this.#header?.[first] ?? `column${first + 1}`);
    return [top, ...rest].join('.');
  }

  /** The least nested keeps a shared name, so that it means the same in every file. */
  #settleCollisions(
    paths: KeyPath[],
    written: string[],
    file: string,
    warnings: string[],
  ): KeyPath[] {
    const settled = [...paths];
    const collisions: string[] = [];
    for (const [name, places] of Map.groupBy(paths.keys(), (place) => written[place])) {
      if (places.length === 1 || typeof paths[0][0] === 'number') continue;
      const rivals = places.map((place) => paths[place]);
      rivals.sort((a, b) => a.length - b.length || (a.join('\0') < b.join('\0') ? -1 : 1));
      places.forEach((place, rank) => (settled[place] = rivals[rank]));
      collisions.push(quoted(name));
    }
    if (collisions.length > 0) {
      warnings.push(
        `${file}: a key with a dot and a nested key both give the name ${listed(collisions, 5)}. ` +
          'They stay apart, and the less nested keeps the name.',
      );
    }
    return settled;
  }
}
