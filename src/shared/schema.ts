import { z } from 'zod';
import { InputError } from './errors.ts';

// The page's content security policy forbids the `eval` with which zod would speed itself up.
z.config({ jitless: true });

/** Validates a value from outside. The message names its origin, the place in it and the cause. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  origin: string,
): z.output<Schema> {
  const result = schema.safeParse(value, {
    error: (issue) => (issue.input === undefined ? 'it is missing' : undefined),
  });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = issue.path.length > 0 ? ` at ${z.core.toDotPath(issue.path)}` : '';
  throw new InputError(`${origin} is not valid${place}: ${issue.message}.`);
}
