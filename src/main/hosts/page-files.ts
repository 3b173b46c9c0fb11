import { readFile, realpath } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';

/** `npm run dev` sets this to Vite's address, and both hosts then fetch the page from there. */
export const PAGE_SERVER_VARIABLE = 'CAIRN_PAGE_SERVER';

const LOOPBACK_SERVER = /^http:\/\/127\.0\.0\.1:\d+$/;

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ico', 'image/x-icon'],
  ['.woff2', 'font/woff2'],
]);

/** Inline styles are allowed because Svelte and ECharts position things with them. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** Answers a request for a file of the page, the same way in Electron and in a browser. */
export async function servePageFile(pageFolder: string, url: URL): Promise<Response> {
  const pageServer = process.env[PAGE_SERVER_VARIABLE] ?? '';
  if (LOOPBACK_SERVER.test(pageServer)) return fetchFromVite(pageServer, url);

  const file = await fileWithin(pageFolder, url.pathname).catch(() => null);
  const contents = file && (await readFile(file).catch(() => null));
  if (!file || !contents) return new Response('Not found.', { status: 404 });

  const type = CONTENT_TYPES.get(extname(file)) ?? 'application/octet-stream';
  return new Response(contents, { headers: headersFor(type, ["connect-src 'self'"]) });
}

/** Where the file really is decides, so a link cannot lead out. Rejects if there is no such file. */
async function fileWithin(folder: string, urlPath: string): Promise<string | null> {
  const name = urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath);
  const [root, file] = await Promise.all([realpath(folder), realpath(join(folder, name))]);
  return file.startsWith(root + sep) ? file : null;
}

async function fetchFromVite(pageServer: string, url: URL): Promise<Response> {
  const response = await fetch(`${pageServer}${url.pathname}${url.search}`);
  const type = response.headers.get('content-type') ?? 'application/octet-stream';
  const hotReload = [`connect-src 'self' ${pageServer.replace('http', 'ws')}`, 'worker-src blob:'];
  return new Response(await response.arrayBuffer(), {
    status: response.status,
    headers: headersFor(type, hotReload),
  });
}

function headersFor(type: string, directives: string[]): Record<string, string> {
  return {
    'Content-Type': type,
    'Content-Security-Policy': [...POLICY, ...directives].join('; '),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  };
}
