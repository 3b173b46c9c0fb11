import type { Plugin } from 'vite';

/** The members of a learner or a fitted step that only training and the window call. */
const TRAINING_MEMBERS = new Set(['fit', 'fitView', 'sieve', 'describe', 'caution']);
const IMPLEMENTATIONS = /\/src\/workers\/(learners|recipe)\//;

/** The global that the bundle's options give for a schema. */
export const TRUSTED = 'trustedSchema';

interface Node {
  type: string;
  start: number;
  end: number;
  name?: string;
  id?: Node;
  init?: Node | null;
  key?: Node;
  value?: Node;
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

/**
 * Cuts training and validation out of the product's modules. A bundler keeps every member of an
 * object, and with `fit` would come all the solvers, and with a schema all of zod.
 */
export function predictingOnly(): Plugin {
  return {
    name: 'predicting-only',
    enforce: 'post',
    transform(code, id) {
      const edits = findEdits(this.parse(code), IMPLEMENTATIONS.test(id));
      return edits
        .sort((a, b) => b.start - a.start)
        .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), code);
    },
  };
}

function findEdits(part: unknown, isImplementation: boolean): Edit[] {
  if (typeof part !== 'object' || part === null) return [];
  const edit = editOf(part as Node, isImplementation);
  return edit ? [edit] : Object.values(part).flatMap((each) => findEdits(each, isImplementation));
}

function editOf(node: Node, isImplementation: boolean): Edit | null {
  const { type, start, end, id, init, key, value } = node;
  if (type === 'VariableDeclarator' && init && id?.name?.endsWith('Schema')) {
    return { start: init.start, end: init.end, text: TRUSTED };
  }
  if (type !== 'Property' || !isImplementation || key?.name === undefined) return null;
  if (key.name.endsWith('Schema')) return { start, end, text: `${key.name}: ${TRUSTED}` };
  // A fit was found to suit its input when it was exported.
  if (key.name === 'suits') return { start, end, text: 'suits: () => true' };
  const isFunction = value!.type.endsWith('FunctionExpression');
  return TRAINING_MEMBERS.has(key.name) && isFunction ? { start, end, text: '...{}' } : null;
}
