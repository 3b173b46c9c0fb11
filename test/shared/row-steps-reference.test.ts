import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Parameters } from '../../src/shared/parameters.ts';
import type { RowStepDescription } from '../../src/shared/steps/description.ts';
import { resolveStep, rowSteps } from '../../src/shared/steps/registry.ts';

const lines = readFileSync(new URL('../../docs/steps/rows.md', import.meta.url), 'utf8').split(
  '\n',
);
const described = Object.entries<RowStepDescription>(rowSteps).filter(
  ([name]) => name !== 'formula' && name !== 'filter',
);

function wordsOf(parameters: Parameters): string[] {
  return Object.entries(parameters).flatMap(([name, parameter]) => [
    `\`${name}\``,
    ...(parameter.kind === 'records' ? wordsOf(parameter.fields) : []),
    ...(parameter.kind === 'choice' && name !== 'type' ? parameter.choices : []),
  ]);
}

test.each(described)('the reference names %s, its parameters and their choices', (name, step) => {
  const line = lines.find((each) => each.startsWith(`| \`${name}\` `)) ?? '';
  expect(wordsOf(step.parameters).filter((word) => !line.includes(word))).toEqual([]);
});

test.each(described)('%s can be summarised before its form is filled in', (name, step) => {
  expect(step.summarise!(resolveStep({ step: name }))).not.toMatch(/undefined|null|NaN/);
});
