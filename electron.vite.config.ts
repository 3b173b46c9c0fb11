import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { join } from 'node:path';

const source = join(import.meta.dirname, 'src');

/** The notices of the packages that a bundle holds: those that it imports from devDependencies. */
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    build: {
      target: 'node24',
      license,
      rolldownOptions: {
        input: {
          electron: join(source, 'main/hosts/electron/main.ts'),
          cli: join(source, 'main/hosts/cli/main.ts'),
          worker: join(source, 'workers/entry.ts'),
        },
      },
    },
  },

  // A sandboxed window loads its preload as one CommonJS file that can require only `electron`.
  preload: {
    build: {
      target: 'node24',
      externalizeDeps: false,
      rolldownOptions: {
        input: { preload: join(source, 'main/hosts/electron/preload.ts') },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },

  renderer: {
    root: join(source, 'renderer'),
    plugins: [svelte({ configFile: false })],
    build: {
      // Older than Electron's own Chromium, since the browser host serves the same page.
      target: 'chrome120',
      minify: true,
      license,
      // The page is read from the local disk, where one large file costs nothing.
      chunkSizeWarningLimit: 4096,
      // A user's first start builds the page, and a busy machine is no fault to warn of.
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  },
});
