import {
  PARTITION_LEFT_END,
  PARTITION_RIGHT_START,
  PARTITION_WORDS,
} from '../../kernels/tree-layout.ts';
import type { Address } from '../../pool/arena.ts';
import type { GrowingNode, Growth } from './growth.ts';
import { Records } from './records.ts';
import { writeTest } from './tree.ts';

export interface Family {
  parent: GrowingNode;
  left: GrowingNode;
  right: GrowingNode;
}

/** Sends nodes' rows to their children, which take the parent's stretch of the other list. */
export class Partitioner {
  readonly #growth: Growth;
  readonly #lists: [Address, Address];
  readonly #records: Records;

  constructor(growth: Growth, rows: number) {
    this.#growth = growth;
    this.#lists = [growth.scope.allocate(rows * 4), growth.scope.allocate(rows * 4)];
    this.#records = new Records(growth.scope);
  }

  /** Sets the children's `list`, `start` and `count`. */
  partition(families: readonly Family[]): void {
    const stride = PARTITION_WORDS + this.#growth.setWords;
    const records = this.#records;
    records.reserve(families.length * stride);
    const { words } = records;
    const rows = families.reduce((sum, { parent }) => sum + parent.count, 0);
    this.#growth.begin(families.length, rows);

    families.forEach(({ parent, left, right }, index) => {
      const at = index * stride;
      const { test } = parent.split!;
      left.list = right.list = this.#lists[parent.depth % 2];
      writeTest(words, at, test, records.addressOf(at + PARTITION_WORDS));
      if (test.set) words.set(test.set, at + PARTITION_WORDS);
      words[at + PARTITION_LEFT_END] = left.list + parent.start * 4;
      words[at + PARTITION_RIGHT_START] = left.list + (parent.start + parent.count) * 4;
      this.#growth.add(records.addressOf(at), parent);
    });
    this.#growth.run('partitionRows');

    families.forEach(({ parent, left, right }, index) => {
      left.start = parent.start;
      right.start = (words[index * stride + PARTITION_LEFT_END] - left.list) >>> 2;
      left.count = right.start - left.start;
      right.count = parent.count - left.count;
    });
  }
}
