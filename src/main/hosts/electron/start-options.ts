import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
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
    paths: positionals.slice(isPackaged ? 0 : 1).map(pathOf),
    threads: wholeNumber(values.threads),
    parent: wholeNumber(values.parent),
  };
}

/** Some Linux desktops give a file as a URL. */
function pathOf(argument: string): string {
  try {
    return argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument);
  } catch {
    // The page will say that there is no such file.
    return argument;
  }
}

function wholeNumber(value: unknown): number | undefined {
  return typeof value === 'string' && /^[1-9]\d*$/.test(value) ? Number(value) : undefined;
}
