#!/usr/bin/env node
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { useCompileCache } from './launcher/compile-cache.js';
import { runOnOwnNode } from './launcher/own-node.js';
import { setUp } from './launcher/set-up.js';

// `import.meta.dirname` is missing from the first releases of Node 20.
const root = fileURLToPath(new URL('..', import.meta.url));

if (await setUp(root)) {
  useCompileCache(root);
  await runOnOwnNode(root, join(root, 'out', 'main', 'cli.js'), process.argv.slice(2));
}
