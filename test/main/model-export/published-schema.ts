import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { findInstallation } from '../../../src/main/installation.ts';

export const publishedSchema = JSON.parse(
  readFileSync(findInstallation().experimentSchemaFile, 'utf8'),
);

const validate = new Ajv({ allErrors: true }).compile(publishedSchema);

/** What a validator that knows nothing of Cairn finds wrong with an experiment's file. */
export function faultsOf(experiment: unknown): string[] {
  if (validate(JSON.parse(JSON.stringify(experiment)))) return [];
  return validate.errors!.map(({ dataPath, message }) => `${dataPath} ${message}`);
}
