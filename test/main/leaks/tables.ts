import type { Columns } from '../../fixtures/memory-run.ts';
import { randomStream, times } from '../../fixtures/random.ts';

export function normalStream(seed: number): () => number {
  const random = randomStream(seed);
  return () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

/** Honest inputs, and a number and a class that they explain about two thirds of. */
export function cleanTable(rows: number, seed = 1) {
  const [normal, random] = [normalStream(seed), randomStream(seed + 1000)];
  const [a, b, c] = times(3, () => times(rows, normal));
  const inputs = {
    a,
    b,
    c: c.map((value) => (random() < 0.1 ? NaN : value)),
    count: times(rows, () => Math.floor(random() * 40)),
    colour: times(rows, () => ['red', 'green', 'blue'][Math.floor(random() * 3)]),
  };
  const amount = a.map((value, row) => 50 + 5 * value + 3 * Math.abs(b[row]) + 4 * normal());
  const label = amount.map((value) => (value > 53 ? 'yes' : 'no'));
  return { inputs, amount, label, normal, random };
}

export function pickRows(columns: Columns, rows: number[]): Columns {
  const entries = Object.entries(columns).map(([name, all]) => [name, rows.map((row) => all[row])]);
  return Object.fromEntries(entries);
}

/** Visits in random order. Each person has a look of their own, and `effect` on the target. */
export function visits(people: number, each: number, effect: number, seed = 1) {
  const [normal, random] = [normalStream(seed), randomStream(seed + 1000)];
  const traits = times(people, () => times(4, normal));
  const person = times(people * each, () => Math.floor(random() * people));
  const [height, weight, pulse] = times(3, (trait) =>
    person.map((who) => traits[who][trait] + 0.03 * normal()),
  );
  const dose = person.map(normal);
  const y = person.map((who, row) => dose[row] + effect * traits[who][3] + 0.5 * normal());
  return { person, columns: { height, weight, pulse, dose, y } };
}

/** Days in order, with a level that wanders by `drift` a day. */
export function days(rows: number, drift: number, seed = 1) {
  const { inputs, amount, normal } = cleanTable(rows, seed);
  const y = amount.map((value, row) => value + drift * row + normal());
  return { ...inputs, day: times(rows, (row) => row), y };
}
