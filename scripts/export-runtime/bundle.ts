// Bundles the product's own prediction code as the one line that every exported module holds.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { build, normalizePath, type Plugin, type Rolldown } from 'vite';
import { predictingOnly, TRUSTED } from './predicting-only.ts';

const ROOT = join(import.meta.dirname, '..', '..');
const RUNTIME = normalizePath(join(ROOT, 'src/workers/model-export/runtime'));
const PRODUCT = join(ROOT, 'out/model-export/runtime.js');

/** The modules that need WebAssembly, Node or a library. Each has a twin of the same file name. */
const TWINNED = [
  'shared/formula/check.ts',
  'workers/bins/matrix.ts',
  'workers/learners/convex/scores.ts',
  'workers/learners/mlp/network.ts',
  'workers/learners/trees/walker.ts',
  'workers/model/packing.ts',
  'workers/pool/arena.ts',
];

/** What a page or Node 20 lacks, what runs text as code, and what would end a script element. */
const FORBIDDEN =
  /\b(?:Buffer|process|Atomics|WebAssembly|require|eval|Function|Iterator)[.(]|\.kernels\b|<\/script|<!--/;

export async function bundleRuntime(): Promise<void> {
  const standIns = `${RUNTIME}/stand-ins.ts`;
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [twins(), predictingOnly()],
    define: { SharedArrayBuffer: 'ArrayBuffer' },
    build: {
      write: false,
      target: ['node20', 'chrome110', 'firefox115', 'safari16.4'],
      minify: true,
      lib: { entry: `${RUNTIME}/entry.ts`, formats: ['iife'], name: 'exported' },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        treeshake: { moduleSideEffects: false, manualPureFunctions: ['z', 'rowStep'] },
        transform: {
          inject: {
            Buffer: [standIns, 'utf8'],
            'Map.groupBy': [standIns, 'groupBy'],
            [TRUSTED]: [standIns, 'trusted'],
          },
        },
      },
    },
  })) as Rolldown.RolldownOutput[];

  const [{ code, modules }] = output;
  const strangers = Object.entries(modules)
    .filter(([id, { renderedLength }]) => renderedLength > 0 && id.includes('/node_modules/'))
    .map(([id]) => id);
  const fault = strangers.at(0) ?? FORBIDDEN.exec(code)?.[0];
  if (fault) throw new Error(`An exported module cannot hold ${fault}. Give its user a twin.`);

  // Minified code breaks a line only inside a template literal.
  const line = code.trim().replaceAll('\n', String.raw`\n`);
  await mkdir(dirname(PRODUCT), { recursive: true });
  await writeFile(PRODUCT, `(()=>{${line};return exported})()`);
}

function twins(): Plugin {
  const twinned = new Set(TWINNED.map((path) => normalizePath(join(ROOT, 'src', path))));
  return {
    name: 'twins',
    enforce: 'pre',
    resolveId(source, importer) {
      // Whatever imports Node's modules must be shaken out, or the check above finds their names.
      if (source.startsWith('node:')) return { id: source, external: true };
      if (!importer?.includes('/src/workers/')) return null;
      if (!twinned.has(normalizePath(join(dirname(importer), source)))) return null;
      return `${RUNTIME}/twins/${source.split('/').at(-1)}`;
    },
  };
}
