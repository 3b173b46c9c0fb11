import { importLimits } from '../../../shared/import-options.ts';
import { formatCount } from '../../../shared/wording.ts';
import { nameColumns } from '../column-names.ts';
import type { Scanner } from './scanner.ts';

const LONGEST_NAME = 2000;

/** The keys from a row down to a cell. In a row that is a list, the first is a position. */
export type KeyPath = (string | number)[];

/** A place in the rows. It is a column if some row has something other than an object there. */
export class KeyNode {
  readonly path: KeyPath;
  readonly children = new Map<string | number, KeyNode>();
  /** Its key as first written. */
  written: Uint8Array | undefined;
  /** The key that last came first within it, and the one that last came after it. */
  firstChild: KeyNode | undefined;
  successor: KeyNode | undefined;
  /** The serial number of the last object that had this key. */
  lastOwner = -1;
  isLeaf = false;
  /** Some row has more than null here. */
  hasValue = false;
  column = -1;

  constructor(path: KeyPath) {
    this.path = path;
  }

  child(key: string | number): KeyNode {
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new KeyNode([...this.path, key])));
    return child;
  }
}

/** The keys that have been met in a block. */
export class KeyTree {
  readonly root = new KeyNode([]);
  /** In the order of first appearance. */
  readonly leaves: KeyNode[] = [];
  readonly #scanner: Scanner;

  constructor(scanner: Scanner, columns: KeyPath[]) {
    this.#scanner = scanner;
    columns.forEach((path, column) => {
      path.reduce((node, key) => node.child(key), this.root).column = column;
    });
  }

  /** Rows mostly repeat their keys in order, so most keys are matched without making a string. */
  readKey(parent: KeyNode, previous: KeyNode | undefined): KeyNode {
    const scanner = this.#scanner;
    const start = scanner.expectKey();
    const end = scanner.skipString();
    let node = previous ? previous.successor : parent.firstChild;
    if (!node?.written || !scanner.matches(node.written, start, end)) {
      node = parent.child(scanner.decode(start, end));
      if (!node.written) this.#checkName(node);
      node.written ??= scanner.bytes.subarray(start, end);
      if (previous) previous.successor = node;
      else parent.firstChild = node;
    }
    scanner.expectColon();
    return node;
  }

  addLeaf(node: KeyNode): void {
    node.isLeaf = true;
    if (this.leaves.push(node) > importLimits.columns) {
      throw this.#scanner.fault(TOO_MANY_KEYS);
    }
  }

  #checkName({ path }: KeyNode): void {
    if (path.join('.').length <= LONGEST_NAME) return;
    throw this.#scanner.fault(
      `a column's name is longer than the limit of ${formatCount(LONGEST_NAME)} characters. ` +
        'Shorten its keys.',
    );
  }
}

export const TOO_MANY_KEYS =
  `the rows make more than the limit of ${formatCount(importLimits.columns)} columns. ` +
  'Leave some out, and check that the keys are names of columns, not ids or dates.';

export function nameJsonColumns({ file, written }: { file: string; written: string[] }): {
  names: string[];
  warnings: string[];
} {
  const warnings: string[] = [];
  return { names: nameColumns(file, written, written.length, warnings), warnings };
}
