import { defineConfig } from '@playwright/test';

export default defineConfig<{ host: 'browser' | 'electron' }>({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Training takes every core, so tests side by side would only slow each other.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'browser', use: { host: 'browser' } },
    { name: 'electron', use: { host: 'electron' } },
  ],
});
