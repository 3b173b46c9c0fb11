import { join } from 'node:path';
import { setUp } from '../bin/launcher/set-up.js';

export default async function buildFirst(): Promise<void> {
  if (!(await setUp(join(import.meta.dirname, '..')))) throw new Error('The build failed.');
}
