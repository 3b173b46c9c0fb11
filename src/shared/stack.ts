import { z } from 'zod';
import { InputError } from './errors.ts';
import type { Setting } from './learners/description.ts';
import { expandGrid } from './learners/grid.ts';
import { scalarSchema } from './search.ts';
import { quoted, suggest } from './wording.ts';

export const stackMethods = ['outOfFold', 'heldBack', 'sameRows'] as const;

/** The ways to weigh members that are not learners. */
export const blends = ['blend', 'greedy'] as const;

export const SAME_ROWS_WARNING =
  'A stack on the same rows overfits: it learns from predictions of rows that its members were ' +
  'trained on, so it trusts most the member that has memorised them best.';

export const stackSchema = z.strictObject({
  name: z.string().trim().min(1).optional(),
  /** Which of the members' predictions it learns from. */
  method: z.enum(stackMethods).default('outOfFold'),
  /** Of the training rows, for `heldBack`. */
  share: z.number().gt(0).max(0.9).default(0.25),
  /** The names of searches. Without it, all of them. */
  members: z.array(z.string()).optional(),
  /** Only so many of those, by their validation scores. */
  best: z.int().min(2).optional(),
  /** One of the blends, or a learner. */
  learner: z.string().default('blend'),
  params: z.record(z.string(), scalarSchema).default({}),
});

export type Stack = z.output<typeof stackSchema>;

export function isBlend(learner: string): learner is (typeof blends)[number] {
  return (blends as readonly string[]).includes(learner);
}

export function nameOfStack({ name, method, learner }: Stack): string {
  const how = { outOfFold: '', heldBack: '-held-back', sameRows: '-same-rows' }[method];
  return name ?? (learner === 'greedy' ? 'greedy' : 'stack') + how;
}

/** A learner's setting, with every default. */
export function settingOf(learner: string, params: Setting): Setting {
  const grid = Object.entries(params).map(([name, value]) => [name, [value]] as [string, [never]]);
  return expandGrid(learner, Object.fromEntries(grid))[0];
}

/** `searches` are the names that its members may have. */
export function resolveStack(stack: Stack, searches: readonly string[]): Stack {
  const { members, learner, params } = stack;
  const unknown = members?.find((name) => !searches.includes(name));
  if (unknown !== undefined) {
    const advice = suggest(unknown, searches);
    throw new InputError(`A stack names ${quoted(unknown)}, which no search makes. ${advice}`);
  }
  if (members && new Set(members).size < 2) throw new InputError('A stack needs two members.');
  if (!isBlend(learner)) return { ...stack, params: settingOf(learner, params) };
  if (Object.keys(params).length > 0) throw new InputError(`${learner} has no parameters.`);
  return stack;
}
