import type { Bridge, UploadOptions } from '../../shared/bridge.ts';
import { attempt, Cancelled, InputError, unwrap } from '../../shared/errors.ts';
import {
  decode,
  encode,
  ROUTES,
  TOKEN_HEADER,
  TOKEN_PARAMETER,
  type Answer,
  type Download,
} from '../../shared/http-protocol.ts';
import type { AppState } from '../../shared/requests.ts';
import { holdingPage, pickFiles, startDownload } from './browser-files.ts';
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

  async function upload(file: File, options: UploadOptions = {}): Promise<string> {
    // A dropped folder looks like a file until it is read, and would pass for a network failure.
    try {
      await file.slice(0, 1).arrayBuffer();
    } catch {
      throw new InputError(`Cannot read ${file.name}: it is a folder, or it has been moved.`);
    }
    const target = new URL(withName(ROUTES.upload, file.name), address);
    if (options.folder) target.searchParams.set('folder', options.folder);
    const answer = await holdingPage(sendFile(target, headers, file, options));
    return unwrap((decode(answer) as Answer<string>).outcome);
  }

  return {
    request: (name, input) => attempt(() => call(ROUTES.request, encode({ name, input }))),
    listen: (listener) => feed.listen(listener),
    pathOf: (file) => attempt(() => upload(file)),
    chooseFiles: (kind) =>
      attempt(async () => Promise.all((await pickFiles(kind)).map((file) => upload(file)))),
    uploader: {
      pick: pickFiles,
      newFolder: (name) => call(withName(ROUTES.folder, name)),
      send: upload,
    },
    save: (name, input, fileName) =>
      attempt(async () => {
        const route = withName(ROUTES.save, fileName);
        const download = await call<Download<never>>(route, encode({ name, input }));
        startDownload(download.address, fileName);
        return { place: fileName, answer: download.answer };
      }),
  };
}

/** `fetch` tells nothing of an upload's progress. */
function sendFile(
  target: URL,
  headers: Record<string, string>,
  file: File,
  { signal, onProgress }: UploadOptions,
): Promise<string> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw new Cancelled();
    const request = new XMLHttpRequest();
    request.open('POST', target);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => onProgress?.(loaded);
    request.onabort = () => reject(new Cancelled());
    request.onerror = () => reject(new InputError(SERVER_GONE));
    request.onload = () => {
      if (request.status === 200) resolve(request.responseText);
      else reject(new InputError(request.responseText));
    };
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

function withName(route: string, name: string): string {
  return `${route}?${new URLSearchParams({ name }).toString()}`;
}
