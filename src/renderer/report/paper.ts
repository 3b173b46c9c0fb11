import { themeOf } from '../charts/theme.ts';
import tokens from '../styles/tokens.css?raw';

/** The window's light scheme, which comes first in its file. A report is always on white. */
export const PAPER_TOKENS = tokens.slice(0, tokens.indexOf('@media'));

const values = new Map(
  Array.from(PAPER_TOKENS.matchAll(/(--[\w-]+): ([^;]+);/g), ([, name, value]) => [name, value]),
);

export const paperTheme = themeOf((name) => values.get(name) ?? '', false);

/** The widths of a chart in pixels, at which its text is as large as a caption. */
export const WIDTHS = { whole: 720, half: 348 };
