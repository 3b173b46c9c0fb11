import { InvalidArgumentError } from 'commander';

/** The options that go with any command. */
export interface CommonOptions {
  threads?: number;
  json: boolean;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** `allowed` completes "It must be …". */
export function numberWhere(
  allowed: string,
  isAllowed: (value: number) => boolean,
): (text: string) => number {
  return (text) => {
    const value = NUMBER.test(text.trim()) ? Number(text) : NaN;
    if (Number.isFinite(value) && isAllowed(value)) return value;
    throw new InvalidArgumentError(`It must be ${allowed}.`);
  };
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return numberWhere(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

/** An unset variable in a script gives an empty word. */
export function filePath(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must be the path of a file.');
  return text;
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Names between commas, in an option that may be repeated. `\,` is a comma within a name. */
export function nameList(text: string, earlier: string[] = []): string[] {
  const names = text.split(/(?<!\\),/).map((name) => name.replaceAll('\\,', ',').trim());
  return [...new Set([...earlier, ...names.filter((name) => name !== '')])];
}

/** The two sides of `NAME=VALUE`, or null if either is lacking. */
export function splitAssignment(text: string): { name: string; value: string } | null {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  return name ? { name: name.trim(), value } : null;
}
