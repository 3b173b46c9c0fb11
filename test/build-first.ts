import { join } from 'node:path';
import { useCompileCache } from '../bin/launcher/compile-cache.js';
import { setUp } from '../bin/launcher/set-up.js';

export default async function buildFirst(): Promise<void> {
  const root = join(import.meta.dirname, '..');
  if (!(await setUp(root))) throw new Error('The build failed.');
  useCompileCache(root);
}
