import { defineConfig } from 'vitest/config';

const usual = {
  include: ['test/**/*.test.ts'],
  globalSetup: ['test/build-first.ts'],
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

/** Each file has a Python process of its own, which works while Cairn does. */
const parity = {
  ...usual,
  include: ['test/parity/*.parity.ts'],
  globalSetup: [...usual.globalSetup, 'test/parity/install-peers.ts'],
  testTimeout: 300_000,
  maxWorkers: 2,
  reporters: ['verbose'],
};

export default defineConfig(({ mode }) => ({ test: mode === 'parity' ? parity : usual }));
