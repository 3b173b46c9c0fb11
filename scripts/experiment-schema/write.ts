// Writes resources/experiment.schema.json. Run it after a change to an experiment's fields, a
// learner or a step; a test fails until then.
import { writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { findInstallation } from '../../src/main/installation.ts';
import { generateSchema } from './generate.ts';

const filepath = findInstallation().experimentSchemaFile;
const options = { ...(await resolveConfig(filepath)), filepath };
await writeFile(filepath, await format(JSON.stringify(generateSchema()), options));
