import { expect, test } from 'vitest';
import { planReplay } from '../../../src/main/recipe/replay.ts';
import { resolveStep } from '../../../src/shared/steps/registry.ts';
import { neededSteps } from '../../../src/workers/model-export/needed-steps.ts';

test('only the formulas that make an input or judge a row are exported', () => {
  const columns = ['a', 'b', 'y'].map((name) => ({ name, type: 'number' as const }));
  const recipe = [
    { step: 'formula', name: 'used', formula: 'a + 1' },
    { step: 'formula', name: 'secret', formula: 'a + 2' },
    { step: 'formula', name: 'judged', formula: 'a + 3' },
    { step: 'rename', names: [{ from: 'used', to: 'input' }] },
    { step: 'filter', formula: 'judged > 4' },
    { step: 'filter', formula: 'secret + y > 5' },
  ].map(resolveStep);
  const { steps } = planReplay(columns, recipe, [], ['input']);
  const formulas = neededSteps(steps, ['a'], ['input']).flatMap(({ step }) => step.formula ?? []);
  expect(formulas).toEqual(['a + 1', 'a + 3', 'judged > 4']);
});
