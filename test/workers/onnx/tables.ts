import { randomStream, times } from '../../fixtures/random.ts';

/** Synthetic, with gaps in most columns. `grade` is a number to be marked as a category. */
export function mixed(rows: number, seed = 1) {
  const random = randomStream(seed);
  const whole = (count: number) => Math.floor(random() * count);
  const size = times(rows, () => (random() < 0.1 ? NaN : random() * 10));
  const count = times(rows, () => whole(5));
  const colour = times(rows, () => (random() < 0.1 ? null : ['red', 'grün', '青'][whole(3)]));
  const towns = times(rows, () => Math.floor(random() ** 2 * 40));
  const grade = times(rows, () => (random() < 0.1 ? NaN : [0, 1, 2.5, -7][whole(4)]));
  const y = times(rows, (row) => {
    const ofNumbers = (size[row] || 12) + (count[row] - 2) ** 2;
    const ofColour = colour[row] === null ? 4 : colour[row].length;
    return 1 + ofNumbers + ofColour + (towns[row] % 3) * 2 + (grade[row] > 0 ? 3 : 0) + random();
  });
  const town = towns.map((code) => `town ${code}`);
  return { size, colour, flat: times(rows, () => 3), town, count, grade, y };
}

export function withClasses(data: ReturnType<typeof mixed>, classes: string[]) {
  const sorted = data.y.toSorted((a, b) => a - b);
  const classOf = (y: number) =>
    classes[Math.floor((sorted.indexOf(y) / sorted.length) * classes.length)];
  return { ...data, y: data.y.map(classOf) };
}

/** New rows, which also have gaps where training had none, unseen categories and wild numbers. */
export function strangers() {
  const data = mixed(120, 2);
  const spoil = <Cell>(values: Cell[], first: number, cells: Cell[]) =>
    values.splice(first, cells.length, ...cells);
  spoil(data.size, 0, [-20, 40, Infinity, -Infinity, 0, -0]);
  spoil(data.count, 4, [NaN, NaN, -1, 0.5, 9, Infinity]);
  spoil(data.colour, 8, ['mauve', '(other)', '(unseen)', 'RED', ' ', 'NaN']);
  spoil<string | null>(data.town, 12, ['nowhere', null, '(other)', null]);
  spoil(data.grade, 16, [-0, 3, 1 + Number.EPSILON, Infinity]);
  spoil(data.flat, 20, [NaN, 4]);
  return data;
}
