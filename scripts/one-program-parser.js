// Svelte's parser turns each component into TypeScript before it asks for types. To TypeScript that
// is an edit, after which it checks the whole project anew: half a second for every component.
// So all of them are turned first, and one program serves them all.
import { globSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import typescriptEslint from 'typescript-eslint';

/** @typedef {{ filePath?: string, [option: string]: unknown }} Options */
/** @typedef {{ meta?: object, parseForESLint(code: string, options: Options): unknown }} Parser */

const usual = /** @type {Parser} */ (typescriptEslint.parser);

/**
 * @param {Parser} svelteParser
 * @param {string} filePath
 * @param {Options} options
 * @returns {string | undefined} Undefined for a file that does not parse.
 */
function scriptOf(svelteParser, filePath, options) {
  /** @type {string | undefined} */
  let script;
  /** @type {Parser} */
  const listener = {
    parseForESLint(code, given) {
      // It first parses the bare script, without types, to learn what to declare.
      if (!given.projectService) return usual.parseForESLint(code, given);
      script = code;
      throw new Error('Only the script was wanted.');
    },
  };
  try {
    const text = readFileSync(filePath, 'utf8');
    svelteParser.parseForESLint(text, { ...options, filePath, parser: listener });
  } catch {
    // ESLint reports a real mistake when it comes to the file.
  }
  return script;
}

/**
 * @param {string} configFile
 * @param {(filePath: string) => string | undefined} convert
 * @returns {ts.Program}
 */
function createProgram(configFile, convert) {
  const folder = dirname(configFile);
  const source = ts.readJsonConfigFile(configFile, (path) => ts.sys.readFile(path));
  const config = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, folder);
  const converted = globSync('**/*.{svelte,svelte.ts}', { cwd: folder }).map((file) =>
    resolve(folder, file),
  );
  const scripts = new Map(converted.map((file) => [file, convert(file)]));
  const options = { ...config.options, allowNonTsExtensions: true };
  const host = ts.createCompilerHost(options, true);
  host.readFile = (file) => scripts.get(resolve(file)) ?? ts.sys.readFile(file);
  return ts.createProgram([...config.fileNames, ...converted], options, host);
}

/**
 * A TypeScript parser for the Svelte files of one tsconfig. Text that is not what the program holds,
 * such as an editor's unsaved file, goes the usual way.
 *
 * @param {Parser} svelteParser
 * @param {string} configFile
 * @returns {Parser}
 */
export function oneProgramParser(svelteParser, configFile) {
  /** @type {ts.Program | undefined} */
  let program;
  return {
    meta: usual.meta,
    parseForESLint(code, options) {
      const { filePath } = options;
      if (!filePath || !options.projectService) return usual.parseForESLint(code, options);
      program ??= createProgram(configFile, (file) => scriptOf(svelteParser, file, options));
      const isHeld = program.getSourceFile(filePath)?.text === code;
      const held = { ...options, projectService: false, programs: [program] };
      return usual.parseForESLint(code, isHeld ? held : options);
    },
  };
}
