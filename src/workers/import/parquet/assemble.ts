import { check } from '../columnar/columnar-file.ts';
import { JsonItems, jsonMember } from '../columnar/nested-json.ts';
import { jsonAt } from '../columnar/scalar-text.ts';
import type { Entries } from './leaf-entries.ts';
import type { Leaf, SchemaNode } from './schema.ts';

const MISMATCH = 'the parts of a nested column do not match';

/** Steps through the entries of a leaf, across its pages. */
class Cursor {
  readonly #leaf: Leaf;
  readonly #pages: Iterator<Entries, undefined>;
  #page: Entries | undefined;
  #at = 0;

  constructor(leaf: Leaf, pages: Iterator<Entries, undefined>) {
    this.#leaf = leaf;
    this.#pages = pages;
    this.#page = pages.next().value;
  }

  get definition(): number {
    return this.#page?.definitions[this.#at] ?? 0;
  }

  /** At the end it is 0, as for a new row. */
  get repetition(): number {
    return this.#page?.repetitions[this.#at] ?? 0;
  }

  take(): string {
    check(this.#page, MISMATCH);
    const { values, picks } = this.#page;
    const json = jsonAt(this.#leaf.scalar, values, picks[this.#at]);
    if (++this.#at === picks.length) {
      this.#page = this.#pages.next().value;
      this.#at = 0;
    }
    return json;
  }
}

/** Puts the leaves of a nested column together again as JSON, by their levels (Melnik et al., Dremel). */
export class Assembler {
  readonly #root: SchemaNode;
  /** In the order of the root's leaves. */
  readonly #cursors: Cursor[];

  constructor(root: SchemaNode, pagesOf: (leaf: Leaf) => Iterator<Entries, undefined>) {
    this.#root = root;
    this.#cursors = root.leaves.map((leaf) => new Cursor(leaf, pagesOf(leaf)));
  }

  nextRow(): string {
    const root = this.#root;
    const structAbove = root.definition - 1;
    const isInNull = root.isRepeated && this.#cursorOf(root.leaves[0]).definition < structAbove;
    const json = isInNull ? this.#skip(root, 'null') : this.#field(root);
    const isWhole = this.#cursors.every((cursor) => cursor.repetition === 0);
    check(isWhole, MISMATCH);
    return json;
  }

  #cursorOf(leaf: Leaf): Cursor {
    return this.#cursors[leaf.index - this.#root.leaves[0].index];
  }

  #isAbsent(node: SchemaNode): boolean {
    return this.#cursorOf(node.leaves[0]).definition < node.definition;
  }

  /** What is absent still has one entry in each of its leaves. */
  #skip(node: SchemaNode, json: string): string {
    for (const leaf of node.leaves) this.#cursorOf(leaf).take();
    return json;
  }

  #field(node: SchemaNode): string {
    if (node.isRepeated) return this.#repeat(node, () => this.#value(node)).asArray();
    return this.#isAbsent(node) ? this.#skip(node, 'null') : this.#value(node);
  }

  #repeat(node: SchemaNode, item: () => string): JsonItems {
    const items = new JsonItems();
    if (this.#isAbsent(node)) {
      this.#skip(node, '');
      return items;
    }
    const cursor = this.#cursorOf(node.leaves[0]);
    do items.add(item());
    while (cursor.repetition === node.repetition);
    return items;
  }

  #value(node: SchemaNode): string {
    if (node.shape === 'leaf') return this.#cursorOf(node.leaves[0]).take();
    if (node.shape === 'struct') {
      const members = new JsonItems();
      for (const child of node.children) {
        members.add(jsonMember(JSON.stringify(child.name), this.#field(child)));
      }
      return members.asObject();
    }
    const [inner] = node.children;
    const [first, second] = inner.children;
    if (node.shape === 'map' && inner.children.length === 2) {
      const member = (): string => jsonMember(this.#field(first), this.#field(second));
      return this.#repeat(inner, member).asObject();
    }
    // In the older form of a list, the repeated field is the item and does not wrap it.
    const wrapsItem =
      inner.children.length === 1 &&
      !first.isRepeated &&
      inner.name !== 'array' &&
      inner.name !== `${node.name}_tuple`;
    return wrapsItem ? this.#repeat(inner, () => this.#field(first)).asArray() : this.#field(inner);
  }
}
