// `npm run dev [FILE]`: the app as `npm start` opens it, but with its page coming from Vite.
import { resolveConfig } from 'electron-vite';
import { createServer, mergeConfig } from 'vite';
import { createServer as createListener, type AddressInfo } from 'node:net';
import { openApp } from '../src/main/hosts/cli/open-app.ts';
import { PAGE_SERVER_VARIABLE } from '../src/main/hosts/page-files.ts';
import { InputError } from '../src/shared/errors.ts';

const host = '127.0.0.1';

/** The port is needed in advance: the page comes through a host, but its socket goes to Vite. */
async function findFreePort(): Promise<number> {
  const listener = createListener();
  await new Promise<void>((resolve) => listener.listen(0, host, resolve));
  const { port } = listener.address() as AddressInfo;
  await new Promise((resolve) => listener.close(resolve));
  return port;
}

const port = await findFreePort();
const { config } = await resolveConfig({ clearScreen: false }, 'serve', 'development');
const vite = await createServer(
  mergeConfig(config?.renderer ?? {}, {
    server: { host, port, strictPort: true, hmr: { host, clientPort: port } },
  }),
);
await vite.listen();
process.env[PAGE_SERVER_VARIABLE] = `http://${host}:${port}`;

try {
  await openApp({ file: process.argv.at(2), json: false });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  await vite.close();
}
