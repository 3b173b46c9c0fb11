import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { FittedStepName } from '../../shared/steps/fitted/steps.ts';
import { listed, quoted, suggest } from '../../shared/wording.ts';
import type { Feature } from '../frame/feature.ts';

/** The steps that replace a column by several, and how to tell of that. */
const ENCODERS: Partial<Record<FittedStepName, string>> = {
  oneHot: 'An earlier step has one-hot encoded it.',
  targetEncode: 'An earlier step has made it a column for each class.',
};

/**
 * Follows the inputs through the fitted steps. Which columns a selection keeps, and which a one-hot
 * encoding makes, differs from fold to fold, so a later step that names one must manage without it.
 */
export class NamedColumns {
  readonly #deselected = new Set<string>();
  readonly #encoded = new Map<string, string>();

  record(before: readonly Feature[], after: readonly Feature[], step: FittedStepName): void {
    const remaining = new Set(after.map(({ name }) => name));
    const encoding = ENCODERS[step];
    for (const { name } of before.filter((feature) => !remaining.has(feature.name))) {
      if (encoding) this.#encoded.set(name, encoding);
      else this.#deselected.add(name);
    }
  }

  /** The step less the columns that it passes over, or null if that leaves it none. */
  settle(
    step: Step,
    known: readonly string[],
    target: string | undefined,
  ): { step: Step | null; notes: string[] } {
    const key = step.ranges ? 'ranges' : 'columns';
    const list = step[key] as (string | { column: string })[];
    const present = new Set(known);
    const absent = new Set<string>();
    const kept = list.filter((item) => {
      const name = typeof item === 'string' ? item : item.column;
      if (present.has(name)) return true;
      if (name === '') throw new InputError('Choose a column.');
      if (name === target) {
        throw new InputError(`${quoted(name)} is the target, and this step takes only inputs.`);
      }
      if (!step.optional && !this.#dependsOnRows(name)) throw this.#refusal(name, known);
      absent.add(name);
      return false;
    });
    if (absent.size === 0) return { step, notes: [] };

    const names = listed([...absent].map(quoted));
    if (kept.length === 0) return { step: null, notes: [`Skipped, as the inputs lack ${names}.`] };
    return {
      step: { ...step, [key]: kept as Step[string] },
      notes: [`Passed over ${names}, which the inputs lack.`],
    };
  }

  #dependsOnRows(name: string): boolean {
    if (this.#deselected.has(name)) return true;
    return [...this.#deselected, ...this.#encoded.keys()].some(
      (gone) => name.startsWith(`${gone}=`) || name.startsWith(`${gone}:`),
    );
  }

  #refusal(name: string, known: readonly string[]): InputError {
    const why = this.#encoded.get(name) ?? suggest(name, known);
    return new InputError(`${quoted(name)} is not an input. ${why}`);
  }
}
