// The entry of a bundle of its own, which a worker thread loads. The window never imports it.
import { render } from 'svelte/server';
import type { RenderReport } from '../../shared/report/report.ts';
import { EMBEDDED_FONT } from '../saving/embedded-font.ts';
import Document from './Document.svelte';
import sheet from './document.css?raw';
import { PAPER_TOKENS } from './paper.ts';

/** No script runs and nothing is fetched, whatever the file may come to hold. */
const POLICY = [
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  'font-src data:',
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Svelte's marks for a script that would take the page over. Users' text cannot hold a `<`. */
const HYDRATION_MARKS = /<!--[^>]*-->/g;

export const renderReport: RenderReport = (report) => {
  const { head, body } = render(Document, { props: { report } });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<style>${EMBEDDED_FONT}\n${PAPER_TOKENS}${sheet}</style>
${head.replace(HYDRATION_MARKS, '')}
</head>
<body>${body.replace(HYDRATION_MARKS, '')}</body>
</html>
`;
};
