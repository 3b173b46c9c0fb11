import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** What the command line, or the system on a double click, tells the Electron process. */
export interface StartOptions {
  paths: string[];
  threads?: number;
  /** The id of a process that the app must not outlive. */
  parent?: number;
}

export function formatStartOptions({ paths, threads, parent }: StartOptions): string[] {
  return [
    ...(threads === undefined ? [] : [`--threads=${threads}`]),
    ...(parent === undefined ? [] : [`--parent=${parent}`]),
    ...paths,
  ];
}

/** Chromium's own switches may be anywhere. Unpackaged, the first plain word is the app's folder. */
export function parseStartOptions(argv: string[], isPackaged: boolean): StartOptions {
  const { values, positionals } = parseArgs({ args: argv.slice(1), strict: false });
  return {
    paths: positionals.slice(isPackaged ? 0 : 1).map((path) => resolve(path)),
    threads: wholeNumber(values.threads),
    parent: wholeNumber(values.parent),
  };
}

function wholeNumber(value: unknown): number | undefined {
  return typeof value === 'string' && /^[1-9]\d*$/.test(value) ? Number(value) : undefined;
}
