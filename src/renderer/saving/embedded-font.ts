import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';

/** The window's typeface, for a file that must look the same where it is not installed. */
export const EMBEDDED_FONT = `@font-face{font-family:'Inter Variable';font-weight:100 900;src:url(${inter}) format('woff2')}`;
