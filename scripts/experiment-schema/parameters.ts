import type { z } from 'zod';
import type { Parameter, Parameters } from '../../src/shared/parameters.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** An object that may have any of these parameters, and nothing else. */
export function objectOf(
  parameters: Parameters,
  schemaOf: (parameter: Parameter) => JsonSchema | null = valueOf,
): JsonSchema {
  const properties = Object.entries(parameters).flatMap(([name, parameter]) => {
    const schema = schemaOf(parameter);
    return schema ? [[name, { ...annotate(parameter), ...schema }] as const] : [];
  });
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

function annotate({ label, help, only }: Parameter): JsonSchema {
  const condition = only ? ` Only with ${only.name}=${only.value}.` : '';
  return { title: label, description: help + condition };
}

export function valueOf(parameter: Parameter): JsonSchema {
  return {
    ...allowedBy(parameter),
    ...(!parameter.defaultGiven && { default: parameter.default }),
  };
}

export function allowedBy(parameter: Parameter): JsonSchema {
  switch (parameter.kind) {
    case 'boolean':
      return { type: 'boolean' };
    case 'column':
    case 'dataset':
    case 'text':
    case 'formula':
      return { type: 'string' };
    case 'columns':
      return { type: 'array', items: { type: 'string' } };
    case 'texts': {
      const { choices } = parameter;
      return { type: 'array', items: choices ? { enum: [...choices] } : { type: 'string' } };
    }
    case 'optionalNumber':
      return { anyOf: [{ type: 'number' }, { type: 'null' }] };
    case 'records':
      return { type: 'array', items: objectOf(parameter.fields) };
    case 'choice': {
      const { choices, otherwise } = parameter;
      if (!otherwise) return { enum: [...choices] };
      const { label, pattern } = otherwise;
      if (pattern.ignoreCase) throw new Error(`A JSON Schema has no flags, as ${pattern} has.`);
      const other = { type: 'string', description: label, pattern: pattern.source } as const;
      return { anyOf: [{ enum: [...choices] }, other] };
    }
    case 'integer':
    case 'number':
      return {
        type: parameter.kind,
        [parameter.aboveMin ? 'exclusiveMinimum' : 'minimum']: parameter.min,
        ...(parameter.max !== undefined && { maximum: parameter.max }),
      };
  }
}
