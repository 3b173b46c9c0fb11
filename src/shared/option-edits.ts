import type { ColumnOptions, ImportOptions } from './import-options.ts';

function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, own]) => own !== undefined)) as Value;
}

/** An option that is changed to undefined is left out, and so is detected again. */
export function withOptions(options: ImportOptions, change: ImportOptions): ImportOptions {
  return withoutUndefined({ ...options, ...change });
}

/** Likewise, for one column. A column about which nothing is said is not listed. */
export function withColumnOptions(
  options: ImportOptions,
  name: string,
  change: Omit<ColumnOptions, 'name'>,
): ImportOptions {
  const { columns: listed = [] } = options;
  const own = withoutUndefined({ name, ...listed.find((one) => one.name === name), ...change });
  const others = listed.filter((one) => one.name !== name);
  const columns = Object.keys(own).length > 1 ? [...others, own] : others;
  return withOptions(options, { columns: columns.length > 0 ? columns : undefined });
}
