import type { Bridge } from '../../shared/bridge.ts';
import { attempt, InputError, unwrap } from '../../shared/errors.ts';
import {
  decode,
  encode,
  ROUTES,
  TOKEN_HEADER,
  TOKEN_PARAMETER,
  type Answer,
} from '../../shared/http-protocol.ts';
import type { AppState } from '../../shared/requests.ts';
import { pickFiles, startDownload } from './browser-files.ts';
import { EventFeed } from './event-feed.ts';

const SERVER_GONE =
  'Cairn is no longer running at this address. Start it again and open the address that it prints.';

/** The bridge of a page that the browser host served at `address`, which holds the token. */
export function createHttpBridge(address: URL): Bridge {
  const headers = { [TOKEN_HEADER]: address.searchParams.get(TOKEN_PARAMETER) ?? '' };

  const feed = new EventFeed({
    open: (signal) => fetch(new URL(ROUTES.events, address), { headers, signal }),
    async catchUp() {
      const body = encode({ name: 'app.state', input: {} });
      const { outcome } = await post<AppState>(ROUTES.request, body);
      return { type: 'state', state: unwrap(outcome) };
    },
  });

  async function post<Value>(route: string, body?: BodyInit): Promise<Answer<Value>> {
    let response: Response;
    let text: string;
    try {
      response = await fetch(new URL(route, address), { method: 'POST', headers, body });
      text = await response.text();
    } catch {
      throw new InputError(SERVER_GONE);
    }
    if (!response.ok) throw new InputError(text);
    return decode(text) as Answer<Value>;
  }

  /** Posts once the events are flowing, and returns once those sent meanwhile have been heard. */
  async function call<Value>(route: string, body?: BodyInit): Promise<Value> {
    await feed.reach(0);
    const { outcome, eventsSent } = await post<Value>(route, body);
    await feed.reach(eventsSent);
    return unwrap(outcome);
  }

  async function upload(file: File): Promise<string> {
    // A dropped folder looks like a file until it is read, and would pass for a network failure.
    try {
      await file.slice(0, 1).arrayBuffer();
    } catch {
      throw new InputError(`Cannot read ${file.name}: it is a folder, or it has been moved.`);
    }
    return call(withName(ROUTES.upload, file.name), file);
  }

  return {
    request: (name, input) => attempt(() => call(ROUTES.request, encode({ name, input }))),
    listen: (listener) => feed.listen(listener),
    pathOf: (file) => attempt(() => upload(file)),
    chooseFiles: (kind) => attempt(async () => Promise.all((await pickFiles(kind)).map(upload))),
    savePredictions: (name) =>
      attempt(async () => {
        startDownload(await call<string>(withName(ROUTES.predictions, name)), name);
        return name;
      }),
  };
}

function withName(route: string, name: string): string {
  return `${route}?${new URLSearchParams({ name }).toString()}`;
}
