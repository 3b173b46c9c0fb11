import { z } from 'zod';
import { experimentSchema, selectionSchema, sourceSchema } from '../../src/shared/experiment.ts';
import { learnerNames, learners } from '../../src/shared/learners/registry.ts';
import type { Parameter } from '../../src/shared/parameters.ts';
import { searchSchema, stepSchema } from '../../src/shared/search.ts';
import { splitSchema } from '../../src/shared/split.ts';
import { blends, stackSchema } from '../../src/shared/stack.ts';
import type { StepDescription } from '../../src/shared/steps/description.ts';
import { fittedSteps } from '../../src/shared/steps/fitted/steps.ts';
import { steps } from '../../src/shared/steps/registry.ts';
import { fieldHelp } from './field-help.ts';
import { allowedBy, objectOf, type JsonSchema } from './parameters.ts';

const reference = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

/**
 * Zod has the shape of an experiment, and the descriptions have the parameters of learners and
 * steps. It is draft 7, the latest that editors support in full.
 */
export function generateSchema(): JsonSchema {
  const main = convert(experimentSchema);
  const search = convert(searchSchema);
  const anyRange = (search.properties!.ranges as JsonSchema).additionalProperties as JsonSchema;
  const definitions = {
    source: convert(sourceSchema),
    step: stepOf(),
    search: withGrids(search),
    range: anyRange,
    stack: withSettings(convert(stackSchema), blends),
    selection: withSettings(convert(selectionSchema), []),
    ...Object.fromEntries(
      learnerNames.map((name) => [`${name}Setting`, objectOf(learners[name].parameters)]),
    ),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Cairn experiment',
    description: 'Everything that decides the models of a run. `cairn run` takes it.',
    ...main,
    definitions,
  };
}

const DEFINED = new Map<unknown, string>([
  [sourceSchema, 'source'],
  [stepSchema, 'step'],
  [searchSchema, 'search'],
  [stackSchema, 'stack'],
  [selectionSchema, 'selection'],
]);

/** Of what a file may say, before defaults. The parts that have a definition point to it. */
function convert(root: z.ZodType): JsonSchema {
  const { $schema, ...converted } = z.toJSONSchema(root, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const name = DEFINED.get(zodSchema);
      if (name && (zodSchema as unknown) !== root) {
        for (const key of Object.keys(jsonSchema)) delete jsonSchema[key];
        jsonSchema.allOf = [reference(name)];
        return;
      }
      const { properties = {} } = jsonSchema;
      for (const [field, description] of Object.entries(fieldHelp.get(zodSchema) ?? {})) {
        (properties[field] as JsonSchema).description = description;
      }
      if ((zodSchema as unknown) === splitSchema)
        (properties.folds as JsonSchema).not = { const: 1 };
      // Some validators read a pattern without the `u` flag, which `\p` needs.
      jsonSchema.pattern &&= jsonSchema.pattern.replace(String.raw`\p{ASCII}`, '[\\x00-\\x7f]');
      if (jsonSchema.pattern === undefined) delete jsonSchema.pattern;
    },
  });
  return converted;
}

/** An editor then offers only the fields that go with the value. */
function when(field: string, value: string, then: JsonSchema): JsonSchema {
  return { if: { properties: { [field]: { const: value } }, required: [field] }, then };
}

/** `enumDescriptions` is not of the standard, and is what editors show beside each choice. */
function choiceOf(choices: [name: string, { help: string }][]): JsonSchema {
  return {
    enum: choices.map(([name]) => name),
    enumDescriptions: choices.map(([, { help }]) => help),
  };
}

function stepOf(): JsonSchema {
  const all = Object.entries<StepDescription>(steps);
  const cases = all.map(([name, { label, help, parameters }]) => {
    const own = objectOf(parameters);
    const properties = { step: {}, off: {}, optional: {}, ...own.properties };
    return when('step', name, { title: label, description: help, ...own, properties });
  });
  return {
    type: 'object',
    properties: {
      step: choiceOf(all),
      off: { type: 'boolean', description: 'Switches the step off.' },
      optional: { type: 'boolean', description: 'It passes over columns that are absent.' },
    },
    required: ['step'],
    allOf: cases,
  };
}

function oneOrMore(parameter: Parameter): JsonSchema {
  const one = allowedBy(parameter);
  return { anyOf: [one, { type: 'array', items: one, minItems: 1 }] };
}

function rangeOf(parameter: Parameter): JsonSchema | null {
  if (parameter.kind !== 'integer' && parameter.kind !== 'number') return null;
  const end = allowedBy(parameter);
  return { allOf: [reference('range')], properties: { min: end, max: end } };
}

function withGrids(search: JsonSchema): JsonSchema {
  const { learner, steps: own } = search.properties as Record<string, JsonSchema>;
  Object.assign(learner, choiceOf(Object.entries(learners)));
  const isFitted = { properties: { step: { enum: Object.keys(fittedSteps) } } };
  own.items = { allOf: [reference('step'), isFitted] };
  const cases = learnerNames.map((name) => {
    const { parameters } = learners[name];
    const properties = {
      grid: objectOf(parameters, oneOrMore),
      ranges: objectOf(parameters, rangeOf),
    };
    return when('learner', name, { properties });
  });
  return { ...search, allOf: cases };
}

/** For an object with a `learner` and its `params`. The `others` are no learners, and have none. */
function withSettings(schema: JsonSchema, others: readonly string[]): JsonSchema {
  (schema.properties!.learner as JsonSchema).enum = [...others, ...learnerNames];
  const cases = [
    ...others.map((name) => when('learner', name, { properties: { params: objectOf({}) } })),
    ...learnerNames.map((name) =>
      when('learner', name, { properties: { params: reference(`${name}Setting`) } }),
    ),
  ];
  return { ...schema, allOf: cases };
}
