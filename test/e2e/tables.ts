/** CSV text, with every cell quoted. */
export function csv(names: string[], rows: number, cellsOf: (row: number) => unknown[]): string {
  const line = (cells: unknown[]): string =>
    cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(',');
  return [names, ...Array.from({ length: rows }, (_, row) => cellsOf(row))].map(line).join('\n');
}

/** A table that trains in a moment. */
export const houses = csv(['rooms', 'age', 'district', 'price'], 200, (row) => {
  const rooms = 1 + (row % 7);
  const age = (row * 37) % 90;
  return [rooms, age, ['north', 'south', 'east'][row % 3], 50 * rooms - age + (row % 11) + 100];
});
