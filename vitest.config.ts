import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const TESTS = 'test/**/*.test.ts';
const BUILD = 'test/build-first.ts';
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

/** Those that stub, mock or spy. Each has a process of its own. */
const altering = globSync(TESTS, { cwd: import.meta.dirname })
  .filter((file) =>
    /\bvi\.|node:module/.test(readFileSync(join(import.meta.dirname, file), 'utf8')),
  )
  .map((file) => file.replaceAll('\\', '/'));

/**
 * The other files share a process and its loaded modules. So a module that two of them import must
 * call `afterAll` from a function, and not as it loads.
 */
const usual = {
  globalSetup: [BUILD],
  projects: [
    { test: { ...timeouts, name: 'shared', include: [TESTS], exclude: altering, isolate: false } },
    { test: { ...timeouts, name: 'alone', include: altering } },
  ],
};

/** Each file has a Python process of its own, which works while Cairn does. */
const parity = {
  ...timeouts,
  include: ['test/parity/*.parity.ts'],
  globalSetup: [BUILD, 'test/parity/install-peers.ts'],
  testTimeout: 300_000,
  maxWorkers: 2,
  reporters: ['verbose'],
};

/** These reach npm's registry, and from a git URL they build Cairn anew. */
const install = {
  include: ['test/install/*.install.ts'],
  testTimeout: 300_000,
  hookTimeout: 900_000,
  reporters: ['verbose'],
};

const modes: Record<string, object> = { parity, install };

export default defineConfig(({ mode }) => ({ test: modes[mode] ?? usual }));
