import { type Example, MOST_EXAMPLES, type Sighting } from '../../../shared/cell-evidence.ts';

export function noSighting(): Sighting {
  return { count: 0, examples: [] };
}

/** Counts one more. Its example is made only if it will be kept. */
export function sight(sighting: Sighting, example: () => Example): void {
  if (++sighting.count <= MOST_EXAMPLES) sighting.examples.push(example());
}
