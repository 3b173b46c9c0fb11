import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BrowserHost } from '../../../src/main/hosts/browser/server.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { ProjectFile } from '../../../src/main/project/project-file.ts';
import { Workbench } from '../../../src/main/workbench.ts';
import { decode, encode, type Answer, type Download } from '../../../src/shared/http-protocol.ts';
import { houses } from '../../e2e/tables.ts';
import { addDataset } from '../project/contents.ts';
import { newFolder, removeFolder } from '../project/scratch-folder.ts';

const home = newFolder();
const pageFolder = join(home, 'page');
const workbench = new Workbench({ installation: findInstallation(), threads: 1, home });
const STATE = encode({ name: 'app.state', input: {} });
let host: BrowserHost;
let port: number;
let token: string;

beforeAll(async () => {
  mkdirSync(pageFolder);
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(pageFolder, 'app.js'), 'the script');
  writeFileSync(join(home, 'page-notes.txt'), 'outside');
  host = await BrowserHost.start({ workbench, pageFolder, home });
  const url = new URL(host.url);
  port = Number(url.port);
  token = url.searchParams.get('token')!;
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

test('without the token, or with a wrong one, nothing is served', async () => {
  const wrong = { 'x-cairn-token': 'x'.repeat(32) };
  const responses = await Promise.all([
    send('/'),
    send('/app.js?token=x'),
    send('/api/events'),
    send('/api/request', {}, STATE),
    send('/api/request', wrong, STATE),
    send('/api/upload?name=a.csv', {}, houses),
    send('/download/unknown'),
  ]);
  expect(responses.map(({ status }) => status)).toEqual(responses.map(() => 403));
});

test('the page’s cookie opens its files, but no request', async () => {
  const [cookie] = (await send(`/?token=${token}`)).headers['set-cookie']![0].split(';');
  expect((await send('/app.js', { cookie })).body).toBe('the script');
  expect((await send('/api/request', { cookie }, STATE)).status).toBe(403);
});

test.each([
  [{ host: 'site.invalid' }, 403],
  [{ host: 'localhost.site.invalid' }, 403],
  [{ origin: 'http://site.invalid' }, 403],
  [{ origin: 'http://127.0.0.1:1' }, 403],
  [{ origin: 'null' }, 403],
  [{ host: 'localhost:9000', origin: 'http://localhost:9000' }, 200],
])('with the token and %j, the answer is %d', async (headers, status) => {
  expect((await send(`/?token=${token}`, headers)).status).toBe(status);
  const withToken = { ...headers, 'x-cairn-token': token };
  expect((await send('/api/request', withToken, STATE)).status).toBe(status);
});

test.each([
  '/../page-notes.txt',
  '/..%2fpage-notes.txt',
  '/%2e%2e%5cpage-notes.txt',
  '/index.html%00',
  '/%',
])('%s is no file of the page', async (path) => {
  expect((await send(`${path}?token=${token}`)).status).toBe(404);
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
  const { address } = await call<Download<null>>('/api/save?name=out.csv', saving);
  expect((await send(address)).body).toMatch(/^prediction,lower,upper,note/);
  expect((await send(address)).status).toBe(403);
});

test('a port that is in use is reported in plain words', async () => {
  const second = BrowserHost.start({ workbench, pageFolder, port });
  await expect(second).rejects.toThrow(`Port ${port} is in use.`);
});
