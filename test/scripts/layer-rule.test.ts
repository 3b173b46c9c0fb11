import { Linter } from 'eslint';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layers } from '../../scripts/layer-rule.js';

const ROOT = join(import.meta.dirname, '..', '..');

function faultsIn(file: string, code: string): string[] {
  const configuration = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { cairn: { rules: { layers } } },
    rules: { 'cairn/layers': 'error' as const },
  };
  return new Linter({ cwd: ROOT })
    .verify(code, configuration, join(ROOT, 'src', file))
    .map(({ message }) => message);
}

test.each([
  ['renderer/a.ts', `import '../shared/table.ts';`],
  ['renderer/shell/a.ts', `import '../main.ts';`],
  ['main/api/a.ts', `import '../project/models.ts'; import 'node:fs';`],
  ['main/a.ts', `import type { Tasks } from '../workers/tasks.ts';`],
  ['main/hosts/electron/a.ts', `import { app } from 'electron';`],
  ['main/hosts/cli/a.ts', `import '../electron/binary.ts';`],
])('%s may say %s', (file, code) => {
  expect(faultsIn(file, code)).toEqual([]);
});

test.each([
  ['renderer/a.ts', `import '../main/workbench.ts';`, /renderer may not import main/],
  ['workers/a.ts', `export * from '../main/workbench.ts';`, /workers may not import main/],
  ['shared/a.ts', `await import('../workers/tasks.ts');`, /shared may not import workers/],
  ['main/a.ts', `import { tasks } from '../workers/tasks.ts';`, /only types/],
  ['main/a.ts', `import { type Tasks } from '../workers/tasks.ts';`, /only types/],
  ['main/hosts/cli/a.ts', `import 'electron/main';`, /may import electron/],
  ['shared/a.ts', `import 'fs';`, /there is no fs/],
  ['main/a.ts', `import '../../scripts/build.ts';`, /from outside/],
])('%s may not say %s', (file, code, message) => {
  expect(faultsIn(file, code)).toEqual([expect.stringMatching(message)]);
});
