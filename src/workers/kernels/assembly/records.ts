/** The address of a record's field. */
export function at(record: usize, field: i32): usize {
  return record + <usize>field * 4;
}

export function word(record: usize, field: i32): usize {
  return <usize>load<u32>(at(record, field));
}

export function real(record: usize, field: i32): f64 {
  return load<f64>(at(record, field));
}

/** 1 if the bin's bit is clear, else 0. */
export function outsideSet(set: usize, bin: u32): u32 {
  return ~(load<u32>(set + <usize>(bin >> 5) * 4) >> bin) & 1;
}
