import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findElectron } from '../../src/main/hosts/electron/binary.ts';
import { decode, encode, ROUTES, TOKEN_HEADER } from '../../src/shared/http-protocol.ts';
import type { Answer } from '../../src/shared/http-protocol.ts';
import type { Cairn } from './hosts.ts';
import { ROOT } from './running-app.ts';

type HandOver = (paths: string[]) => Promise<unknown>;

/** Gives the function that hands files to the running app, as a double click on them would. */
export async function prepareHandOver(cairn: Cairn, host: string): Promise<HandOver> {
  if (host === 'electron') {
    const env = { ...process.env, CAIRN_HOME: cairn.home, ELECTRON_RUN_AS_NODE: undefined };
    return (paths) => promisify(execFile)(findElectron(ROOT)!, [ROOT, ...paths], { env });
  }

  // A server has commands only for its first page, so these are added to the stream of events.
  await cairn.page.addInitScript((route) => {
    const { fetch } = window;
    window.fetch = async (address, options) => {
      const response = await fetch(address, options);
      if (!String(address).endsWith(route)) return response;
      const lines = new TransformStream({
        start: (stream) =>
          addEventListener('message', ({ data }) => stream.enqueue(new TextEncoder().encode(data))),
      });
      return new Response(response.body!.pipeThrough(lines), response);
    };
  }, ROUTES.events);
  await cairn.page.reload();

  return async (paths) => {
    // The page orders answers and events by their count, so the line must carry the true one.
    const address = new URL(cairn.page.url());
    const answer = await fetch(new URL(ROUTES.request, address), {
      method: 'POST',
      headers: { [TOKEN_HEADER]: address.searchParams.get('token')! },
      body: encode({ name: 'settings.read', input: {} }),
    });
    const { eventsSent } = decode(await answer.text()) as Answer<unknown>;
    const event = { type: 'command', command: { name: 'openPaths', paths } };
    const line = `${encode({ event, eventsSent })}\n`;
    await cairn.page.evaluate((text) => postMessage(text), line);
  };
}
