import { toFailure } from '../../shared/errors.ts';
import { describeAllowed, resolveValues, type Parameter } from '../../shared/parameters.ts';
import { quoted } from '../../shared/wording.ts';

/** The message with which one of the shared checks refuses, or null if it does not. */
export function refusalOf(check: () => unknown): string | null {
  try {
    check();
    return null;
  } catch (error) {
    return toFailure(error).message;
  }
}

/** What is wrong with one value, in words that fit under its field. */
export function valueProblem(parameter: Parameter, value: unknown): string | null {
  const alone = { value: { ...parameter, only: undefined } };
  if (refusalOf(() => resolveValues('', alone, { value })) === null) return null;
  return `Use ${describeAllowed(parameter)}, not ${quoted(String(value))}.`;
}
