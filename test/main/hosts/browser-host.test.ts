import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { connect } from 'node:net';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BrowserHost } from '../../../src/main/hosts/browser/server.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { decode, encode, ROUTES } from '../../../src/shared/http-protocol.ts';
import type { Answer, Download } from '../../../src/shared/http-protocol.ts';
import { houses } from '../../e2e/tables.ts';
import { addDataset } from '../project/contents.ts';
import { newFolder, removeFolder } from '../project/scratch-folder.ts';

const home = newFolder();
const pageFolder = join(home, 'page');
const workbench = new Workbench({ installation: findInstallation(), threads: 1, home });
const STATE = encode({ name: 'app.state', input: {} });
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'OPTIONS', 'TRACE'];
/** Downloads and invitations can be used only once, and have tests of their own. */
const EVERY_ROUTE = [
  ['GET', '/'],
  ['GET', '/assets/app.js'],
  ['GET', '/api/events'],
  ['POST', '/api/request'],
  ['POST', '/api/upload?name=a.csv'],
  ['POST', '/api/folder?name=a'],
  ['POST', '/api/save?name=a.csv'],
];
let host: BrowserHost;
let port: number;
let token: string;
let cookie: string;

beforeAll(async () => {
  mkdirSync(join(pageFolder, 'assets'), { recursive: true });
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(pageFolder, 'assets', 'app.js'), 'the script');
  writeFileSync(join(home, 'page-notes.txt'), 'outside');
  symlinkSync(home, join(pageFolder, 'linked-folder'), 'junction');
  // On Windows only an administrator may link to a file.
  if (process.platform !== 'win32') {
    symlinkSync(join(home, 'page-notes.txt'), join(pageFolder, 'linked-file.txt'));
  }
  host = await BrowserHost.start({ workbench, pageFolder, home });
  const url = new URL(host.url);
  port = Number(url.port);
  token = url.searchParams.get('token')!;
  [cookie] = (await send(`/?token=${token}`)).headers['set-cookie']![0].split(';');
});

afterAll(async () => {
  await workbench.close();
  await host.close();
  removeFolder(home);
});

/** Always connects to the server under test; the headers only say what a browser would. */
async function send(path: string, headers: Record<string, string> = {}, body?: string | Buffer) {
  const method = body === undefined ? 'GET' : 'POST';
  const outgoing = request({ host: '127.0.0.1', port, path, method, headers }).end(body);
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** Reads no body, since that of the events never ends. No answer may be open to another page. */
async function statusOf(method: string, path: string, headers: Record<string, string>) {
  const outgoing = request({ host: '127.0.0.1', port, path, method, headers, agent: false });
  outgoing.end(method === 'POST' ? STATE : undefined);
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  response.destroy();
  expect(response.headers).not.toHaveProperty('access-control-allow-origin');
  expect(response.headers).toMatchObject({
    'cross-origin-resource-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
  if (response.statusCode !== 200) expect(response.headers).not.toHaveProperty('set-cookie');
  return response.statusCode;
}

function foreignHeaders(): Record<string, string>[] {
  const hosts = ['site.invalid', `site.invalid:${port}`, 'localhost.site.invalid'];
  hosts.push('127.0.0.1.site.invalid', 'site.localhost', `localhost:${port}@site.invalid`);
  const origins = ['null', '', 'http://site.invalid', 'http://127.0.0.1', 'http://127.0.0.1:1'];
  origins.push(`https://127.0.0.1:${port}`, `http://127.0.0.1:${port}.site.invalid`);
  return [
    ...hosts.flatMap((name) => [{ host: name }, { host: name, origin: `http://${name}` }]),
    ...origins.map((origin) => ({ origin })),
  ];
}

async function call<Value = string>(path: string, body: string | Buffer) {
  const response = await send(path, { 'x-cairn-token': token }, body);
  const { outcome } = decode(response.body) as Answer<Value>;
  if (!outcome.ok) throw new Error(outcome.failure.message);
  return outcome.value;
}

test('the address is on loopback, and its token opens the page and the requests', async () => {
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  const page = await send(`/?token=${token}`);
  expect(page.body).toBe('the page');
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect(await call('/api/request', STATE)).toMatchObject({ threads: 1 });
});

test('the page’s policy names no source but the page itself', async () => {
  const policy = String((await send(`/?token=${token}`)).headers['content-security-policy']);
  const sources = policy.split('; ').flatMap((directive) => directive.split(' ').slice(1));
  expect(new Set(sources)).toEqual(
    new Set(["'none'", "'self'", "'unsafe-inline'", 'data:', 'blob:']),
  );
  for (const directive of ["script-src 'self'", "connect-src 'self'", "form-action 'none'"]) {
    expect(policy.split('; ')).toContain(directive);
  }
});

test('the table of routes below is complete', () => {
  const paths = EVERY_ROUTE.map(([, path]) => path.split('?')[0]);
  expect(paths).toEqual(expect.arrayContaining(Object.values(ROUTES)));
});

describe.each(EVERY_ROUTE)('%s %s', (method, path) => {
  const isCall = path.startsWith('/api/');
  const withParameter = (value: string) => `${path}${path.includes('?') ? '&' : '?'}token=${value}`;
  /** With all that lets a request in, unless the headers say otherwise. */
  const statusWith = (headers: Record<string, string>, verb = method, prefix = '') =>
    statusOf(verb, prefix + withParameter(token), { 'x-cairn-token': token, cookie, ...headers });

  test('is answered from its own origin, also through a tunnel', async () => {
    for (const name of [`127.0.0.1:${port}`, 'localhost:9000', '[::1]:9000']) {
      expect(await statusWith({ host: name, origin: `http://${name}` })).toBe(200);
    }
  });

  test('is refused without the token, or with nearly the token', async () => {
    expect(await statusOf(method, path, {})).toBe(403);
    for (const wrong of ['', token.slice(1), `${token}x`, 'x'.repeat(32), 'é'.repeat(16)]) {
      const headers = { 'x-cairn-token': wrong, cookie: `cairn-page-${port}=${wrong}` };
      expect(await statusOf(method, withParameter(encodeURIComponent(wrong)), headers)).toBe(403);
    }
  });

  test(`is ${isCall ? 'not ' : ''}opened by the page’s cookie or by the address`, async () => {
    expect(await statusOf(method, path, { cookie })).toBe(isCall ? 403 : 200);
    expect(await statusOf(method, withParameter(token), {})).toBe(isCall ? 403 : 200);
  });

  test('is refused with a foreign Host or Origin', async () => {
    for (const headers of foreignHeaders()) {
      expect(await statusWith(headers), JSON.stringify(headers)).toBe(403);
    }
  });

  test('takes no other method, and no target but a path', async () => {
    for (const other of METHODS.filter((name) => name !== method)) {
      expect(await statusWith({}, other), other).toBe(405);
    }
    expect(await statusWith({}, method, `http://127.0.0.1:${port}`)).toBe(400);
  });
});

test('a request with no Host, a tunnel and an unknown route are refused', async () => {
  const firstLine = async (lines: string): Promise<string> => {
    const socket = connect(port, '127.0.0.1');
    socket.write(`${lines}\r\nConnection: close\r\n\r\n`);
    return (await text(socket)).split('\r\n')[0];
  };
  const own = `127.0.0.1:${port}`;
  expect(await firstLine(`GET /?token=${token} HTTP/1.0`)).toContain(' 403 ');
  expect(await firstLine(`OPTIONS * HTTP/1.1\r\nHost: ${own}`)).toContain(' 400 ');
  expect(await firstLine(`CONNECT ${own} HTTP/1.1\r\nHost: ${own}`)).toBe('');
  expect(await statusOf('POST', '/api/other', { 'x-cairn-token': token })).toBe(404);
});

test('an invitation leads to the token once, and not for a foreign page', async () => {
  const invitation = host.invite();
  expect(invitation).not.toContain(token);
  const { pathname } = new URL(invitation);
  for (const headers of foreignHeaders()) expect((await send(pathname, headers)).status).toBe(403);
  expect(await send(pathname)).toMatchObject({
    status: 303,
    headers: { location: `/?token=${token}` },
  });
  expect((await send(pathname)).status).toBe(403);
});

test.each([
  '/../page-notes.txt',
  '/..%2fpage-notes.txt',
  '/%2e%2e/page-notes.txt',
  '/%2e%2e%2fpage-notes.txt',
  '/%252e%252e%252fpage-notes.txt',
  '/..\\page-notes.txt',
  '/%2e%2e%5cpage-notes.txt',
  '/assets/..%2f..%2fpage-notes.txt',
  '/download/../../page-notes.txt',
  '/api/../../page-notes.txt',
  '/%c0%ae%c0%ae/page-notes.txt',
  '/linked-file.txt',
  '/linked-folder/page-notes.txt',
  '/assets',
  '/index.html%00',
  '/%',
])('%s is no file of the page', async (path) => {
  expect(await send(`${path}?token=${token}`)).toMatchObject({ status: 404, body: 'Not found.' });
});

test('a file’s whole path is no file of the page', async () => {
  const path = join(home, 'page-notes.txt');
  for (const target of [`/${encodeURI(path)}`, `/${encodeURIComponent(path)}`]) {
    expect((await send(`${target}?token=${token}`)).status).toBe(404);
  }
});

test.each(['', '.', '..', 'a/..', 'a\\..', 'a\0.csv'])('%j names no upload', async (name) => {
  for (const route of ['upload', 'folder']) {
    const sent = call(`/api/${route}?name=${encodeURIComponent(name)}`, 'a\n1\n');
    await expect(sent).rejects.toThrow('is not a file name');
  }
});

test('only a request that saves can be downloaded, and a broken one is answered', async () => {
  await expect(call('/api/save?name=a.csv', STATE)).rejects.toThrow();
  await expect(call('/api/request', '{')).rejects.toThrow();
  const inherited = encode({ name: 'constructor', input: {} });
  await expect(call('/api/request', inherited)).rejects.toThrow('There is no request');
});

test('an upload keeps only its name, and a project goes to the projects folder', async () => {
  const table = await call('/api/upload?name=..%2F..%2Fa.csv', 'a\n1\n');
  expect(table).toMatch(/file-\w+.a\.csv$/);

  const project = ProjectFile.create(join(home, 'sent.cairn'));
  await addDataset(project);
  project.close();
  const kept = await call('/api/upload?name=sent.cairn', readFileSync(project.path));
  await call('/api/upload?name=other.cairn', 'SQLite format 3\0'.padEnd(200));
  expect(readdirSync(join(home, 'projects'))).toEqual([basename(kept)]);
});

test('predictions can be downloaded once', async () => {
  const paths = [await call('/api/upload?name=houses.csv', houses)];
  const data = { main: { dataset: 'houses' } };
  const experiment = { data, target: 'price', learners: [{ learner: 'linear' }] };
  await call('/api/request', encode({ name: 'files.open', input: { paths } }));
  await call('/api/request', encode({ name: 'experiment.run', input: { experiment } }));
  await call('/api/request', encode({ name: 'prediction.run', input: { paths, keep: [] } }));

  const saving = encode({ name: 'prediction.save', input: {} });
  const name = encodeURIComponent('../"out";.csv');
  const { address } = await call<Download<null>>(`/api/save?name=${name}`, saving);

  // None of these uses the download up.
  expect((await send(address)).status).toBe(403);
  expect(await statusOf('HEAD', address, { cookie })).toBe(405);
  for (const headers of foreignHeaders()) {
    expect((await send(address, { cookie, ...headers })).status).toBe(403);
  }

  const { body, headers } = await send(address, { cookie });
  expect(body).toMatch(/^prediction,lower,upper,note/);
  expect(headers['content-disposition']).toBe("attachment; filename*=UTF-8''%22out%22%3B.csv");
  expect((await send(address, { cookie })).status).toBe(403);
});

test('a port that is in use is reported in plain words', async () => {
  const second = BrowserHost.start({ workbench, pageFolder, port });
  await expect(second).rejects.toThrow(`Port ${port} is in use.`);
});
