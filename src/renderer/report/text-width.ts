/** Inter's printable ASCII characters, from the space on, in hundredths of the font size. */
const WIDTHS = [
  28, 29, 47, 63, 64, 98, 64, 30, 36, 36, 50, 66, 29, 46, 29, 36, 63, 41, 61, 62, 65, 59, 62, 57,
  62, 62, 29, 30, 66, 66, 66, 51, 97, 69, 65, 73, 72, 60, 59, 75, 74, 27, 57, 67, 57, 90, 75, 76,
  64, 76, 64, 64, 65, 74, 69, 99, 68, 68, 63, 36, 36, 36, 47, 46, 32, 56, 61, 57, 61, 58, 37, 61,
  59, 24, 24, 55, 24, 88, 59, 60, 61, 61, 38, 53, 33, 59, 56, 82, 55, 56, 55, 43, 33, 43, 66,
];
const USUAL_WIDTH = 64;
const FULL_WIDTH = /[\u2026\u2e80-\u{10ffff}]/u;

/** In pixels, where there is no canvas to ask. Left alone, ECharts assumes a narrower typeface. */
export function textWidth(text: string, font = ''): number {
  const size = Number(/([\d.]+)px/.exec(font)?.[1] ?? 12);
  let width = 0;
  for (const character of text) {
    width +=
      WIDTHS[character.charCodeAt(0) - 32] ?? (FULL_WIDTH.test(character) ? 100 : USUAL_WIDTH);
  }
  return (width * size) / 100;
}
