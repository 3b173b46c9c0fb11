import { z } from 'zod';

export const findingKinds = [
  'giveaway',
  'identifier',
  'duplicates',
  'groups',
  'time',
  'tooGood',
  'testGap',
] as const;

/** An edit of the experiment, as data. */
export const remedySchema = z.discriminatedUnion('action', [
  z.strictObject({ action: z.literal('ignore'), columns: z.array(z.string()).min(1) }),
  /** Rows are compared in these columns, or with none, in all. */
  z.strictObject({ action: z.literal('dropDuplicates'), columns: z.array(z.string()) }),
  z.strictObject({
    action: z.literal('split'),
    by: z.enum(['group', 'time']),
    column: z.string(),
  }),
]);

/** A reason to think that a run's scores are too good to be true. */
export const findingSchema = z.object({
  kind: z.enum(findingKinds),
  /** The suspects. */
  columns: z.array(z.string()),
  /** What is wrong, in one sentence. */
  title: z.string(),
  /** The evidence and what to do about it, in plain words. */
  detail: z.string(),
  /** The title, the detail, and the flag of `cairn train` that applies the remedy. */
  message: z.string(),
  /** The figures that the words rest on. Their names depend on the kind. */
  evidence: z.record(z.string(), z.number()),
  /** Null where no edit of the experiment would mend it. */
  remedy: remedySchema.nullable(),
});

export type Remedy = z.output<typeof remedySchema>;
export type Finding = z.output<typeof findingSchema>;
