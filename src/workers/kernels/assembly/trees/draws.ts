/** As `mix` of `shared/random.ts`. */
export function mix(seed: u32, index: u32): u32 {
  let hash = seed + index * 0x9e3779b9;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** From 0 up to, but not including, `count`. */
export function below(hash: u32, count: usize): usize {
  return <usize>((<u64>hash * <u64>count) >> 32);
}

export function clearMarks(marks: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 128) v128.store(marks + (i >> 3), i64x2.splat(0));
}

export function mark(marks: usize, index: usize): void {
  const address = marks + (index >> 5) * 4;
  store<u32>(address, load<u32>(address) | (1 << (<u32>index)));
}

export function isMarked(marks: usize, index: usize): u32 {
  return (load<u32>(marks + (index >> 5) * 4) >> (<u32>index)) & 1;
}

/** Writes the marked indexes as ascending u32s, and says how many there are. */
export function listMarks(marks: usize, count: usize, list: usize): usize {
  let next = list;
  for (let first: usize = 0; first < count; first += 64) {
    for (let bits = load<u64>(marks + (first >> 3)); bits; bits &= bits - 1, next += 4) {
      store<u32>(next, first + <usize>ctz(bits));
    }
  }
  return (next - list) >> 2;
}

/**
 * Writes `wanted` of the `count` u32s at `from`, in their order, by Floyd's sampling. After them
 * `out` needs room for a bit for each of the `count`, in whole vectors.
 */
export function drawFeatures(
  from: usize,
  count: usize,
  wanted: usize,
  seed: u32,
  out: usize,
): void {
  const marks = out + wanted * 4;
  clearMarks(marks, count);
  for (let last = count - wanted; last < count; last++) {
    const drawn = below(mix(seed, <u32>last), last + 1);
    mark(marks, select<usize>(last, drawn, isMarked(marks, drawn)));
  }
  listMarks(marks, count, out);
  for (let place = out; place < marks; place += 4) {
    store<u32>(place, load<u32>(from + <usize>load<u32>(place) * 4));
  }
}
