const MOST_CHARACTERS = 60;

/** A name that every file system takes, from a title that may hold any of the user's text. */
export function fileNameFor(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [];
  const stem = [...words.join('-')].slice(0, MOST_CHARACTERS).join('').replace(/-$/, '');
  return `${stem || 'untitled'}.${extension}`;
}
