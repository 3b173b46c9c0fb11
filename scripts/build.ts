// Builds the one part that it is given. The launcher decides which parts are stale, and runs this
// in the project's root.
import { execFile } from 'node:child_process';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

const builders: Record<string, () => Promise<void>> = {
  kernels: compileKernels,
  samples: copySamples,
  core: () => bundle(['main', 'preload']).then(bundleExportRuntime),
  page: () => bundle(['renderer']).then(bundleReport),
};

/** As a program, because importing the compiler would change TypeScript's own global types. */
async function compileKernels(): Promise<void> {
  await promisify(execFile)(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    ...['--config', 'src/workers/kernels/assembly/asconfig.json', '--outFile', 'out/kernels.wasm'],
  ]);
}

async function copySamples(): Promise<void> {
  const { samples } = await import('../src/shared/samples.ts');
  await rm('out/samples', { recursive: true, force: true });
  await mkdir('out/samples', { recursive: true });
  for (const { file } of samples) {
    await copyFile(join('node_modules/vega-datasets/data', file), join('out/samples', file));
  }
}

async function bundle(targets: ('main' | 'preload' | 'renderer')[]): Promise<void> {
  // A test runner or a shell may have set another, which would give Svelte's development build.
  process.env.NODE_ENV = 'production';
  const { resolveConfig } = await import('electron-vite');
  const { build } = await import('vite');
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production');
  for (const target of targets) await build(config?.[target]);
}

async function bundleExportRuntime(): Promise<void> {
  const { bundleRuntime } = await import('./export-runtime/bundle.ts');
  await bundleRuntime();
}

/** One file with its libraries in it, since an installed package has none of the window's. */
async function bundleReport(): Promise<void> {
  const { svelte } = await import('@sveltejs/vite-plugin-svelte');
  const { build } = await import('vite');
  await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [svelte({ configFile: false, emitCss: false })],
    define: { 'process.env.NODE_ENV': '"production"' },
    ssr: { noExternal: true },
    build: {
      ssr: 'src/renderer/report/render.ts',
      outDir: 'out/report',
      license: { fileName: 'licenses.md' },
      target: 'node24',
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });
}

try {
  await builders[process.argv[2]]();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
