import { format } from 'echarts/core';
import { drawable, type ChartSize } from '../charts/frame.ts';
import type { ChartTheme } from '../charts/theme.ts';
import type { Look } from '../components/families.ts';
import { EMBEDDED_FONT } from './embedded-font.ts';

/** A line of a legend. */
export interface Key {
  label: string;
  look: Look;
}

/** A chart on the page, with what it needs to be understood away from it. */
export interface Picture {
  drawing: SVGSVGElement;
  size: ChartSize;
  title: string;
  keys: readonly Key[];
  theme: ChartTheme;
}

const NAMESPACE = 'http://www.w3.org/2000/svg';
const MARGIN = 16;
const LINE = 20;
/** A narrow chart's picture is widened for its title, up to this. */
const MOST_TITLE_PIXELS = 560;
const PNG_SCALE = 2;
/** A tall chart is scaled less, since browsers refuse a larger canvas. */
const MOST_CANVAS_PIXELS = 16_000;
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function toSvg(picture: Picture): Uint8Array<ArrayBuffer> {
  const markup = new XMLSerializer().serializeToString(compose(picture));
  return new TextEncoder().encode(markup.replace(NOT_XML, '\ufffd'));
}

export async function toPng(picture: Picture): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([toSvg(picture)], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));

  const scale = Math.min(PNG_SCALE, MOST_CANVAS_PIXELS / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** The title, the legend and the drawing, one under another. Text only ever becomes text nodes. */
function compose({ drawing, size, title, keys, theme }: Picture): SVGElement {
  const font = `600 13px ${theme.font}`;
  const room = Math.max(size.width, MOST_TITLE_PIXELS);
  const heading = format.truncateText(drawable(title), room, font, '…');
  const inner = Math.max(size.width, Math.ceil(format.getTextRect(heading, font).width));
  const headingStyle = { fill: theme.ink, 'font-size': 13, 'font-weight': 600 };
  const legend = layOutKeys(keys, inner, theme);
  const top = MARGIN + LINE * (1 + legend.lines) + 8;
  const width = inner + 2 * MARGIN;
  const height = top + drawnHeight(drawing, size) + MARGIN;

  return element(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': theme.font },
    element('title', {}, title),
    element('style', {}, EMBEDDED_FONT),
    element('rect', { width, height, fill: theme.surface }),
    element('text', { x: MARGIN, y: MARGIN + 13, ...headingStyle }, heading),
    element('g', { transform: `translate(${MARGIN} ${MARGIN + LINE})` }, ...legend.marks),
    element(
      'g',
      { transform: `translate(${MARGIN} ${top})` },
      ...Array.from(drawing.childNodes, (node) => node.cloneNode(true)),
    ),
  );
}

/** A chart may fill only the top of its place, and its picture needs no more. */
function drawnHeight(drawing: SVGSVGElement, { height }: ChartSize): number {
  const box = drawing.querySelector('g')?.getBBox();
  return box?.height ? Math.min(height, Math.ceil(box.y + box.height)) : height;
}

function layOutKeys(
  keys: readonly Key[],
  width: number,
  theme: ChartTheme,
): { marks: SVGElement[]; lines: number } {
  const font = `12px ${theme.font}`;
  let lines = 0;
  let x = Infinity;
  const marks = keys.flatMap(({ label, look }) => {
    const text = format.truncateText(drawable(label), width - 14, font, '…');
    const length = 14 + format.getTextRect(text, font).width;
    if (x + length > width) {
      x = 0;
      lines++;
    }
    const left = x;
    const y = (lines - 0.5) * LINE;
    x += length + MARGIN;
    return [
      element('circle', { cx: left + 4, cy: y, r: 4, fill: theme.colourOf(look) }),
      element('text', { x: left + 14, y: y + 4, fill: theme.inkFaint, 'font-size': 12 }, text),
    ];
  });
  return { marks, lines };
}

function element(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}
