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
