import { DATA_EXTENSIONS } from './bridge.ts';
import { counted, listed } from './wording.ts';

/** Beside data, files with these names describe it. */
const NOTES = /^(?:read.?me|licen[cs]e|copying|notice|changelog|citation|index$)/i;

/**
 * Which of the files in a folder or an archive are its table, in order of name. Hidden files and
 * Spark's and Office's working files never are. Of the rest, if some have a data file's extension,
 * the others are passed over with a warning.
 */
export function chooseTables(
  container: string,
  paths: readonly string[],
): { chosen: string[]; warnings: string[] } {
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const isHidden = (path: string): boolean =>
    /(?:^|\/)(?:\.[^./]|__MACOSX\/|~\$|_SUCCESS$|_(?:common_)?metadata$|thumbs\.db$|desktop\.ini$)/i.test(
      path,
    );
  const hasDataExtension = (path: string): boolean =>
    DATA_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));

  const visible = paths.filter((path) => !isHidden(path) && !/\.cairn(?:-journal)?$/i.test(path));
  const candidates = visible.filter((path) => !NOTES.test(nameOf(path)));
  const likeliest = [candidates.filter(hasDataExtension), candidates, visible];
  const chosen = new Set(likeliest.find((list) => list.length > 0));
  const others = visible.filter((path) => !chosen.has(path));
  const warning = `${container}: passed over ${counted(others.length, 'file')} that may not be data (${listed(others, 5)}).`;
  return { chosen: [...chosen].sort(byName), warnings: others.length > 0 ? [warning] : [] };
}

/** `part-2` comes before `part-10`, on every machine. */
function byName(first: string, second: string): number {
  const [a, b] = [first, second].map((name) =>
    name.replace(/\d+/g, (run) => run.padStart(20, '0')),
  );
  return a === b ? Number(first > second) - Number(first < second) : a < b ? -1 : 1;
}
