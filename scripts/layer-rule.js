import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '..', 'src');
const ELECTRON_HOST = 'main/hosts/electron/';

/**
 * Says what is wrong with an import, if anything.
 *
 * @param {string} file
 * @param {string} specifier
 * @param {boolean} isTypeOnly
 * @returns {string | null}
 */
function findFault(file, specifier, isTypeOnly) {
  const importer = underSource(file);
  const [layer] = importer.split('/');

  if (/^electron(\/|$)/.test(specifier) && !importer.startsWith(ELECTRON_HOST)) {
    return `Only ${ELECTRON_HOST} may import electron.`;
  }
  if (isBuiltin(specifier) && (layer === 'shared' || layer === 'renderer')) {
    return `${layer} runs in the page, where there is no ${specifier}.`;
  }
  if (!specifier.startsWith('.')) return null;

  const [target] = underSource(resolve(dirname(file), specifier)).split('/');
  if (target === layer || target === 'shared') return null;
  if (target === '..') {
    return /\.[jt]s$/.test(specifier) ? 'src may not import code from outside it.' : null;
  }
  if (layer === 'main' && target === 'workers') {
    return isTypeOnly ? null : 'main may take only types from workers, with "import type".';
  }
  return `${layer} may not import ${target}. What both need belongs in shared.`;
}

/**
 * @param {string} path
 * @returns {string}
 */
function underSource(path) {
  return relative(SOURCE, path).replaceAll(sep, '/');
}

/**
 * Holds the layers of `src` apart. It resolves each path, where a pattern could not tell a layer
 * from a file of the same name, and it sees `import()` too.
 *
 * @type {import('eslint').Rule.RuleModule}
 */
export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @param {{ source?: import('estree').Expression | null, importKind?: string, exportKind?: string }} node */
    const check = ({ source, importKind, exportKind }) => {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const isTypeOnly = importKind === 'type' || exportKind === 'type';
      const message = findFault(context.filename, source.value, isTypeOnly);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
