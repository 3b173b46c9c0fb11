import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { layers } from './scripts/layer-rule.js';
import { oneProgramParser } from './scripts/one-program-parser.js';

const SVELTE_FILES = ['**/*.svelte', '**/*.svelte.ts'];
const KERNELS = 'src/workers/kernels/assembly/**';

const scriptParser = oneProgramParser(
  svelte.configs.base.find((config) => config.languageOptions?.parser).languageOptions.parser,
  join(import.meta.dirname, 'src/renderer/tsconfig.json'),
);

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'test-results', 'playwright-report', '**/.venv']),
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  svelte.configs.recommended,
  svelte.configs.prettier,

  {
    languageOptions: {
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: ['.svelte'],
      },
    },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', { name: 'prompt', message: 'It throws in Electron.' }],
      'no-restricted-properties': [
        'error',
        ...['window', 'globalThis', 'self'].map((object) => ({
          object,
          property: 'prompt',
          message: 'It throws in Electron.',
        })),
      ],
      'svelte/no-at-html-tags': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },

  { ignores: ['src/renderer/**'], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['src/renderer/**'], languageOptions: { globals: globals.browser } },
  { files: SVELTE_FILES, languageOptions: { parserOptions: { parser: scriptParser } } },

  {
    files: ['src/**/*.{ts,svelte}'],
    plugins: { cairn: { rules: { layers } } },
    rules: { 'cairn/layers': 'error' },
  },
  {
    files: ['{src,scripts,bench}/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },

  // ESLint cannot see into an imported component, so takes its props for `any`. svelte-check can.
  {
    files: ['**/*.svelte'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((use) => [
        `@typescript-eslint/no-unsafe-${use}`,
        'off',
      ]),
    ),
  },

  // No tsconfig covers these: AssemblyScript only looks like TypeScript, and tests are run instead.
  {
    files: ['test/**', KERNELS, '*.config.js'],
    extends: [typescript.configs.disableTypeChecked],
  },
  // AssemblyScript's 64-bit integers hold literals that a JavaScript number cannot.
  { files: [KERNELS], rules: { 'no-loss-of-precision': 'off' } },
);
