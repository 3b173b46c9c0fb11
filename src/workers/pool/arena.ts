import { InputError } from '../../shared/errors.ts';
import {
  ARENA_EXTENT,
  ARENA_LOCK,
  FIRST_PAGES,
  GROWN_PAGES,
  headerOf,
  MOST_PAGES,
  PAGE_BYTES,
} from '../../shared/pool-memory.ts';
import { formatBytes } from '../../shared/wording.ts';

/** A byte offset into the pool's memory. Zero is "none". */
export type Address = number;

interface ArrayType<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

const START = FIRST_PAGES * PAGE_BYTES;
/** A block is a cache line holding its size and state, then its bytes. Vector loads may overrun. */
const LINE = 64;
const LIMIT = (MOST_PAGES - 1) * PAGE_BYTES;

/** A first-fit allocator over the pool's memory, shared by all its threads. Blocks are few. */
export class Arena {
  readonly header: Int32Array;
  /** That of this thread's present task. */
  lane = 0;
  readonly #memory: WebAssembly.Memory;
  readonly #buffers = new WeakSet<ArrayBufferLike>();
  #buffer: ArrayBufferLike;
  #words: Uint32Array;
  #grownPages = -1;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
    this.#buffer = memory.buffer;
    this.#words = new Uint32Array(this.#buffer);
    this.header = headerOf(memory);
  }

  /** Call before using an address from another thread: growth reaches each thread only later. */
  catchUp(): void {
    const grownPages = Atomics.load(this.header, GROWN_PAGES);
    if (grownPages === this.#grownPages) return;
    this.#memory.grow(0);
    this.#buffer = this.#memory.buffer;
    this.#words = new Uint32Array(this.#buffer);
    this.#buffers.add(this.#buffer);
    this.#grownPages = grownPages;
  }

  view<View>(Type: ArrayType<View>, address: Address, length: number): View {
    return new Type(this.#buffer, address, length);
  }

  /** Whether a view's `byteOffset` is an address. Each growth gives the memory a new buffer. */
  holds(view: ArrayBufferView): boolean {
    return this.#buffers.has(view.buffer);
  }

  /** The bytes are not cleared. */
  allocate(bytes: number): Address {
    const size = (Math.ceil(bytes / LINE) + 2) * LINE;
    return this.#locked(() => {
      const block = this.#findFree(size) ?? this.#extend(size);
      this.#words[block / 4 + 1] = 1;
      return block + LINE;
    });
  }

  free(address: Address): void {
    this.#locked(() => {
      this.#words[(address - LINE) / 4 + 1] = 0;
    });
  }

  #findFree(size: number): Address | undefined {
    const words = this.#words;
    const end = START + words[ARENA_EXTENT];
    for (let block = START; block < end; block += words[block / 4]) {
      if (words[block / 4 + 1] !== 0) continue;
      let next = block + words[block / 4];
      while (next < end && words[next / 4 + 1] === 0) next += words[next / 4];
      if (next === end) {
        words[ARENA_EXTENT] = block - START;
        return undefined;
      }
      const room = next - block;
      // In this order the list is sound at every moment, even if the thread dies.
      if (room > size) words.set([room - size, 0], (block + size) / 4);
      words[block / 4] = Math.min(room, size);
      if (room >= size) return block;
    }
    return undefined;
  }

  #extend(size: number): Address {
    const block = START + this.#words[ARENA_EXTENT];
    const missingPages = Math.ceil((block + size - this.#buffer.byteLength) / PAGE_BYTES);
    if (missingPages > 0) {
      try {
        if (block + size > LIMIT) throw new RangeError();
        this.#memory.grow(missingPages);
      } catch {
        throw new InputError(
          `This needs ${formatBytes(block + size)} of working memory, which cannot be had ` +
            '(the most is 4 GB). Use fewer rows, columns or bins, or smaller trees.',
        );
      }
      Atomics.add(this.header, GROWN_PAGES, missingPages);
      this.catchUp();
    }
    this.#words[block / 4] = size;
    this.#words[ARENA_EXTENT] = block + size - START;
    return block;
  }

  #locked<Value>(work: () => Value): Value {
    for (
      let holder;
      (holder = Atomics.compareExchange(this.header, ARENA_LOCK, 0, this.lane + 1));
    ) {
      Atomics.wait(this.header, ARENA_LOCK, holder, 10);
    }
    try {
      this.catchUp();
      return work();
    } finally {
      Atomics.store(this.header, ARENA_LOCK, 0);
      Atomics.notify(this.header, ARENA_LOCK, 1);
    }
  }
}

/** Blocks of the arena that are freed together. */
export class Scope {
  readonly arena: Arena;
  readonly #owned: Address[] = [];

  constructor(arena: Arena) {
    this.arena = arena;
  }

  allocate(bytes: number): Address {
    const address = this.arena.allocate(bytes);
    this.#owned.push(address);
    return address;
  }

  /** Its `byteOffset` is its address. */
  uncleared<View>(Type: ArrayType<View>, length: number): View {
    return this.arena.view(Type, this.allocate(length * Type.BYTES_PER_ELEMENT), length);
  }

  array<View extends { fill(value: number): View }>(Type: ArrayType<View>, length: number): View {
    return this.uncleared(Type, length).fill(0);
  }

  /** Not cleared. */
  buffer(bytes: number): Buffer {
    const { buffer, byteOffset } = this.uncleared(Uint8Array, bytes);
    return Buffer.from(buffer, byteOffset, bytes);
  }

  /** The array itself if it is in the arena, or else a copy that is. */
  adopt<View extends Int32Array | Uint32Array | Float64Array>(
    Type: ArrayType<View>,
    array: View,
  ): View {
    if (this.arena.holds(array)) return array;
    const copy = this.uncleared(Type, array.length);
    copy.set(array);
    return copy;
  }

  release(): void {
    for (const address of this.#owned.splice(0)) this.arena.free(address);
  }
}

export function withScope<Value>(arena: Arena, work: (scope: Scope) => Value): Value {
  const scope = new Scope(arena);
  try {
    return work(scope);
  } finally {
    scope.release();
  }
}
