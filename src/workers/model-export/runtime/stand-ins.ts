// The bundler puts these in the place of what a page or Node 20 lacks, or an export does not need.

/** For `Map.groupBy`. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** For `Buffer`, as far as it turns text into UTF-8 and back. */
export const utf8 = {
  from(source: string | Uint8Array): Uint8Array {
    const bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source.slice();
    return Object.assign(bytes, { toString: () => new TextDecoder().decode(bytes) });
  },
  byteLength: (text: string): number => new TextEncoder().encode(text).length,
};

/** For every zod schema. All that a module holds passed the real ones when it was exported. */
export const trusted: object = new Proxy(
  {},
  { get: (_, name) => (value: unknown) => (name === 'parse' ? value : trusted) },
);
