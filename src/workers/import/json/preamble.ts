import { readBytes, type TextFile } from '../text/text-file.ts';

const FENCE = '```';

/** The comment lines and the Markdown fence that may come before JSON, with their line ends. */
export function preambleOf(head: string): string {
  const line = /\s*(?:\/\/|#|```)[^\r\n]*(?:\r\n?|\n)/y;
  let end = 0;
  while (line.test(head)) end = line.lastIndex;
  return head.slice(0, end);
}

/** The file without the lines around its JSON, and how many were above it. */
export function withoutPreamble(file: TextFile): { file: TextFile; skipLines: number } {
  const head = readBytes(file, file.start, Math.min(file.end, file.start + 2 ** 18));
  const preamble = preambleOf(head.toString());
  const start = file.start + Buffer.byteLength(preamble);
  let { end } = file;
  if (preamble.includes(FENCE)) {
    const tail = readBytes(file, Math.max(start, end - 64), end).toString('latin1');
    end -= /[\r\n]```\s*$/.exec(tail)?.[0].length ?? 0;
  }
  return { file: { ...file, start, end }, skipLines: preamble.match(/\r\n?|\n/g)?.length ?? 0 };
}
