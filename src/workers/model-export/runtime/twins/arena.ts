/** The part of a `Scope` that predicting needs. Its arrays are ordinary ones, and need no freeing. */
const scope = {
  array: <View>(Type: new (length: number) => View, length: number): View => new Type(length),
};

export function withScope<Value>(_arena: unknown, work: (own: typeof scope) => Value): Value {
  return work(scope);
}
