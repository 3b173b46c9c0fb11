const MOST_INSERTED: usize = 40;

/** An integer that orders as the value does, to an f32's precision, and then as the bin does. */
export function keyOf(value: f64, bin: u32): u64 {
  const bits = reinterpret<i32>(<f32>value);
  return ((<u64>(<u32>(bits ^ ((bits >> 31) | 0x80000000)))) << 32) | (<u64>bin);
}

function insertKeys(keys: usize, end: usize): void {
  for (let next = keys + 8; next < end; next += 8) {
    const key = load<u64>(next);
    let hole = next;
    for (; hole > keys && load<u64>(hole - 8) > key; hole -= 8) {
      store<u64>(hole, load<u64>(hole - 8));
    }
    store<u64>(hole, key);
  }
}

/** A stable pass of a radix sort, by one of the keys' bytes. */
function distribute(from: usize, to: usize, bytes: usize, digit: usize, counters: usize): void {
  memory.fill(counters, 0, 1024);
  for (let i = digit; i < bytes; i += 8) {
    const counter = counters + <usize>load<u8>(from + i) * 4;
    store<u32>(counter, load<u32>(counter) + 8);
  }
  for (let counter = counters; counter < counters + 1024; counter += 4) {
    const size = load<u32>(counter);
    store<u32>(counter, to);
    to += size;
  }
  for (let i: usize = 0; i < bytes; i += 8) {
    const counter = counters + <usize>load<u8>(from + i + digit) * 4;
    const place = <usize>load<u32>(counter);
    store<u64>(place, load<u64>(from + i));
    store<u32>(counter, place + 8);
  }
}

/** Sorts keys whose bins ascend, with as much room again after them, and writes their bins. */
export function sortBins(keys: usize, count: usize, order: usize, counters: usize): void {
  const bytes = count * 8;
  if (count <= MOST_INSERTED) {
    insertKeys(keys, keys + bytes);
  } else {
    for (let digit: usize = 4; digit < 8; digit += 2) {
      distribute(keys, keys + bytes, bytes, digit, counters);
      distribute(keys + bytes, keys, bytes, digit + 1, counters);
    }
  }
  for (let i: usize = 0; i < count; i++) store<u32>(order + i * 4, load<u32>(keys + i * 8));
}
