import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findElectron, obtainElectron } from '../../../src/main/hosts/electron/binary.ts';
import { scratchFolder } from '../project/scratch-folder.ts';
import { ROOT, startCairn } from './cairn-command.ts';

afterEach(() => void vi.unstubAllEnvs());

const notFound: RequestListener = (_request, response) => response.writeHead(404).end();

/** The settings under which Electron's installer asks this mock, and nothing else. */
async function mirror(answer: RequestListener): Promise<Record<string, string>> {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    ELECTRON_MIRROR: url,
    npm_config_electron_mirror: url,
    NO_PROXY: '127.0.0.1',
    no_proxy: '127.0.0.1',
    ELECTRON_OVERRIDE_DIST_PATH: '',
    electron_config_cache: scratchFolder(),
  };
}

/** The settings under which a shell script is taken for Electron's binary. */
function binary(folder: string, script: string): Record<string, string> {
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { ELECTRON_OVERRIDE_DIST_PATH: folder, DISPLAY: ':99' };
}

async function expectBrowser(env: Record<string, string>, reason: string): Promise<void> {
  const app = startCairn(scratchFolder(), '', [], env);
  onTestFinished(async () => void (await app.stop()));
  const page = await fetch(await app.firstLine());
  expect(await page.text()).toContain('<title>Cairn</title>');

  const { code, stderr } = await app.stop('SIGINT');
  expect(stderr).toContain(`Electron cannot start (${reason}), so Cairn will run in a browser.\n`);
  expect(code).toBe(0);
}

describe.runIf(process.platform === 'linux')('opening the app', () => {
  test('serves a browser when there is no display', async () => {
    await expectBrowser(await mirror(notFound), 'there is no display');
  });

  test.skipIf(findElectron(ROOT))('serves a browser when the download is refused', async () => {
    const asked: string[] = [];
    const env = await mirror((request, response) => {
      asked.push(request.url!);
      notFound(request, response);
    });
    await expectBrowser({ ...env, DISPLAY: ':99' }, 'it could not be downloaded');
    expect(asked[0]).toMatch(/electron-v.*\.zip$/);
  });

  test.skipIf(findElectron(ROOT))('gives up on a download that gets no answer', async () => {
    for (const [name, value] of Object.entries(await mirror(() => undefined))) {
      vi.stubEnv(name, value);
    }
    const patience = { firstByteSeconds: 0.5, nextByteSeconds: 0.5 };
    const obtaining = obtainElectron(ROOT, new AbortController().signal, patience);
    await expect(obtaining).rejects.toThrow('its download got no answer');
  });

  test('serves a browser when the system blocks the sandbox', async () => {
    const env = binary(scratchFolder(), 'echo "FATAL: No usable sandbox!" >&2; exit 133');
    await expectBrowser(env, 'the system blocks its sandbox');
  });

  test('hands Electron the file and the threads, and ends with it', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.csv'), 'a\n1\n');
    const env = binary(folder, 'printf "%s\\n" "$@" > arguments.txt');
    const ending = await startCairn(folder, 'a.csv --threads 1', [], env).ended;
    expect(ending).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(folder, 'arguments.txt'), 'utf8').trim().split('\n')).toEqual([
      ROOT,
      '--threads=1',
      expect.stringMatching(/^--parent=\d+$/),
      join(folder, 'a.csv'),
    ]);
  });

  test('reports any other crash, with what Electron said', async () => {
    const folder = scratchFolder();
    const env = binary(folder, 'echo "Out of luck" >&2; exit 3');
    const { code, stderr } = await startCairn(folder, '', [], env).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/exit code 3[^]*Out of luck/);
  });
});
