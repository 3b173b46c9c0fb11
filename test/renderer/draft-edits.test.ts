import { expect, test } from 'vitest';
import { noHistory, record, travel, type History } from '../../src/renderer/state/history.ts';
import {
  carryRoles,
  describeBreak,
  nameAfter,
  planOn,
} from '../../src/renderer/state/recipe-columns.ts';
import { redirect } from '../../src/shared/redirect.ts';
import type { Step } from '../../src/shared/steps/description.ts';
import type { Dataset } from '../../src/shared/table.ts';
import { bareDataset } from '../fixtures/bare-dataset.ts';

const columns = ['a', 'b', 'c'].map((name) => ({ name, type: 'number', missing: 0 }));
const plan = (...recipe: Step[]) =>
  planOn({ ...bareDataset, columns } as Dataset, recipe, new Map());
const rename = (names: Record<string, string>): Step => ({
  step: 'rename',
  names: Object.entries(names).map(([from, to]) => ({ from, to })),
});

test('keystrokes in one field are undone together, and a new edit ends redoing', () => {
  let history: History<string> = noHistory;
  history = record(history, '', 'name');
  history = record(history, 'a', 'name');
  history = record(history, 'ab', null);
  const once = travel(history, 'ticked', 'past')!;
  const twice = travel(once.history, once.state, 'past')!;
  expect([once.state, twice.state]).toEqual(['ab', '']);
  expect(travel(twice.history, '', 'past')).toBeNull();
  expect(travel(twice.history, '', 'future')?.state).toBe('ab');
  expect(travel(record(twice.history, '', 'name'), 'x', 'future')).toBeNull();
});

test('roles follow their columns into an exchange of names, and out of it', () => {
  const roles = { target: 'a', ignore: ['b', 'elsewhere'], categorical: ['c'] };
  const renamed = plan(rename({ a: 'b', b: 'a' }), rename({ a: 'z' }));
  const carried = carryRoles(roles, plan(), renamed);
  expect(carried).toEqual({ target: 'b', ignore: ['z', 'elsewhere'], categorical: ['c'] });
  expect(carryRoles(carried, renamed, plan())).toEqual(roles);
});

test('a dropped column is not mistaken for one that takes its name', () => {
  const planned = plan({ step: 'drop', columns: ['a'] }, rename({ b: 'a' }));
  expect(['a', 'b', 'c'].map((name) => nameAfter(planned, name))).toEqual([undefined, 'a', 'c']);
});

test('the first broken step is named, even one that this version lacks', () => {
  expect(describeBreak(plan({ step: 'drop', off: true }))).toBeNull();
  expect(describeBreak(plan({ step: 'join', table: 'gone' }))).toMatch(/^Step 1 \(Look.*"gone"/);
  expect(describeBreak(plan({ step: 'conjure' }))).toMatch(/^Step 1: There is no step "conjure"/);
});

test('a renamed dataset is followed by joins and inputs, even to a name that an input hides', () => {
  const data = { main: { dataset: 'flights' }, planes: { dataset: 'fleet' } };
  const recipe = ['ports', 'planes'].map((table) => ({ step: 'join', table }));
  const tablesAfter = (from: string, to: string): unknown[] => {
    const result = redirect({ data, recipe }, from, to);
    return result.recipe.map(({ table }) => result.data[table as string]?.dataset ?? table);
  };
  expect(tablesAfter('ports', 'airports')).toEqual(['airports', 'fleet']);
  expect(tablesAfter('fleet', 'aircraft')).toEqual(['ports', 'aircraft']);
  expect(tablesAfter('ports', 'planes')).toEqual(['planes', 'fleet']);
});
