import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * @typedef {object} Part A piece of the build, made by `scripts/build.ts`.
 * @property {string} name
 * @property {string} entry Without this source file there is nothing to build.
 * @property {string[]} sources Files and folders.
 * @property {string[]} products
 */

/** @typedef {{ name: string, listing: string }} StalePart */

const TOOLS = ['package.json', 'package-lock.json', 'scripts/build.ts'];
const BUNDLER = [...TOOLS, 'electron.vite.config.ts', 'tsconfig.base.json', 'tsconfig.json'];

/** @type {Part[]} */
const PARTS = [
  {
    name: 'kernels',
    entry: 'src/workers/kernels/assembly/index.ts',
    sources: [...TOOLS, 'src/workers/kernels'],
    products: ['out/kernels.wasm'],
  },
  {
    name: 'samples',
    entry: 'src/shared/samples.ts',
    sources: [...TOOLS, 'src/shared/samples.ts'],
    products: ['out/samples'],
  },
  {
    name: 'core',
    entry: 'src/main/hosts/cli/main.ts',
    sources: [...BUNDLER, 'src/shared', 'src/main', 'src/workers', 'scripts/export-runtime'],
    products: [
      'out/main/cli.js',
      'out/main/electron.js',
      'out/main/worker.js',
      'out/preload/preload.cjs',
      'out/model-export/runtime.js',
    ],
  },
  {
    name: 'page',
    entry: 'src/renderer/index.html',
    sources: [...BUNDLER, 'src/shared', 'src/renderer'],
    products: ['out/renderer/index.html', 'out/report/render.js'],
  },
];

/**
 * The parts whose sources differ from those they were built from. Every command asks, so no source
 * is read: names, sizes and times are compared. The listing is taken before the build, so an edit
 * made during it leaves the part stale.
 *
 * @param {string} root
 * @returns {StalePart[]}
 */
export function staleParts(root) {
  return PARTS.filter((part) => existsSync(join(root, part.entry))).flatMap((part) => {
    const listing = part.sources.map((source) => list(root, source)).join('');
    const record = recordFile(root, part.name);
    const isFresh =
      part.products.every((product) => existsSync(join(root, product))) &&
      existsSync(record) &&
      readFileSync(record, 'utf8') === listing;
    return isFresh ? [] : [{ name: part.name, listing }];
  });
}

/**
 * Called before a build, so that a half-written part is never taken for a whole one.
 *
 * @param {string} root
 * @param {StalePart} part
 * @returns {void}
 */
export function forgetBuild(root, part) {
  rmSync(recordFile(root, part.name), { force: true });
}

/**
 * @param {string} root
 * @param {StalePart} part
 * @returns {void}
 */
export function recordBuild(root, part) {
  const record = recordFile(root, part.name);
  mkdirSync(dirname(record), { recursive: true });
  writeFileSync(record, part.listing);
}

/**
 * @param {string} root
 * @param {string} name
 * @returns {string}
 */
function recordFile(root, name) {
  return join(root, 'out', 'built-from', `${name}.txt`);
}

/**
 * @param {string} root
 * @param {string} path
 * @returns {string} A line for each file at or under the path.
 */
function list(root, path) {
  const found = statSync(`${root}/${path}`, { throwIfNoEntry: false });
  if (!found) return '';
  if (!found.isDirectory()) return `${path} ${found.size} ${found.mtimeMs}\n`;

  return readdirSync(`${root}/${path}`)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => list(root, `${path}/${name}`))
    .join('');
}
