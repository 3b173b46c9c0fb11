import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { attempt, InputError, toFailure, unwrap } from '../../../shared/errors.ts';
import { decode, encode, ROUTES, TOKEN_PARAMETER } from '../../../shared/http-protocol.ts';
import type { Answer } from '../../../shared/http-protocol.ts';
import type { Command } from '../../../shared/requests.ts';
import { withTheme } from '../../desktop/themed-page.ts';
import type { Workbench } from '../../workbench.ts';
import { servePageFile } from '../page-files.ts';
import { saveAt, savingCallSchema } from '../saving.ts';
import { EventStreams } from './event-streams.ts';
import { Gate } from './gate.ts';
import { openResponse } from './open-response.ts';
import { DOWNLOAD_PREFIX, Transfers } from './transfers.ts';

const ADDRESS = '127.0.0.1';
const NEEDS_TOKEN = 'Open the whole address that Cairn printed, with its token.';

/** On every response: no other page may load it, hold its window, guess its type or keep it. */
const GUARDS = new Map([
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cache-Control', 'no-store'],
]);

/** Node would cut off an upload after five minutes, and without that limit it drops the other too. */
const TIMEOUTS = { requestTimeout: 0, headersTimeout: 60_000 };

const callSchema = z.object({ name: z.string(), input: z.unknown() });

export interface BrowserHostOptions {
  workbench: Pick<Workbench, 'request' | 'listen' | 'theme'>;
  pageFolder: string;
  /** Without it, any free port. */
  port?: number;
  /** The workbench's home, under which uploaded projects are kept. */
  home?: string;
  /** For the first page that listens. */
  commands?: Command[];
}

/** Serves the page and the request map to a browser on this machine. */
export class BrowserHost {
  readonly #options: BrowserHostOptions;
  readonly #gate = new Gate();
  readonly #events: EventStreams;
  readonly #transfers: Transfers;
  readonly #stopListening: () => void;

  readonly #server = createServer(TIMEOUTS, (request, response) => {
    response.setHeaders(GUARDS);
    this.#route(request, response).catch(() => response.destroy());
  });

  private constructor(options: BrowserHostOptions) {
    this.#options = options;
    this.#events = new EventStreams(options.commands ?? []);
    this.#transfers = new Transfers(options.home);
    this.#stopListening = options.workbench.listen((event) => this.#events.send(event));
  }

  static async start(options: BrowserHostOptions): Promise<BrowserHost> {
    const host = new BrowserHost(options);
    const port = options.port ?? 0;
    try {
      await once(host.#server.listen(port, ADDRESS), 'listening');
    } catch (error) {
      await host.close();
      throw explainListenError(error, port);
    }
    return host;
  }

  get url(): string {
    return this.#origin + this.#pagePath;
  }

  /** An address that leads to `url` once, and does not hold the token. */
  invite(): string {
    return this.#origin + this.#gate.invite();
  }

  /** Close the workbench first: a job may be reading an upload. */
  async close(): Promise<void> {
    this.#stopListening();
    this.#events.close();
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
    await this.#transfers.close();
  }

  get #origin(): string {
    const { port } = this.#server.address() as AddressInfo;
    return `http://${ADDRESS}:${port}`;
  }

  get #pagePath(): string {
    return `/?${TOKEN_PARAMETER}=${this.#gate.token}`;
  }

  async #route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.#gate.isLocal(request)) return refuse(response, 403, 'Cairn serves only its page.');
    if (!request.url?.startsWith('/')) return refuse(response, 400, 'That is not a path.');
    const url = new URL(`http://${ADDRESS}${request.url}`);

    if (request.method === 'GET' && this.#gate.redeem(url.pathname)) {
      return void response.writeHead(303, { Location: this.#pagePath }).end();
    }
    const isCall = url.pathname.startsWith('/api/');
    const isLetIn = isCall ? this.#gate.mayCall(request) : this.#gate.mayReadPage(request, url);
    if (!isLetIn) return refuse(response, 403, NEEDS_TOKEN);

    const method = isCall && url.pathname !== ROUTES.events ? 'POST' : 'GET';
    if (request.method !== method) {
      return refuse(response.setHeader('Allow', method), 405, `Only ${method} is allowed here.`);
    }
    if (isCall) return this.#call(request, url, response);

    if (url.pathname.startsWith(DOWNLOAD_PREFIX)) {
      const sent = await this.#transfers.send(url.pathname, response);
      return sent ? undefined : refuse(response, 403, 'This download has expired.');
    }

    const { pageFolder, workbench } = this.#options;
    const file = await withTheme(await servePageFile(pageFolder, url), () => workbench.theme);
    response.setHeader('Set-Cookie', this.#gate.pageCookie(request));
    response.writeHead(file.status, Object.fromEntries(file.headers));
    response.end(await file.bytes());
  }

  async #call(request: IncomingMessage, url: URL, response: ServerResponse): Promise<void> {
    const { workbench } = this.#options;
    const fileName = url.searchParams.get('name') ?? '';

    switch (url.pathname) {
      case ROUTES.events:
        return this.#events.add(response);

      case ROUTES.request: {
        const body = await text(request);
        return this.#answer(response, async () => {
          const { name, input } = callSchema.parse(decode(body));
          return unwrap(await workbench.request(name, input));
        });
      }

      case ROUTES.upload: {
        const folder = url.searchParams.get('folder');
        const stored = await attempt(() => this.#transfers.receive(fileName, folder, request));
        // A browser reads no answer until it has sent the whole file.
        if (!request.readableEnded && !request.destroyed) await once(request.resume(), 'end');
        return this.#answer(response, () => unwrap(stored));
      }

      case ROUTES.folder:
        return this.#answer(response, () => this.#transfers.newFolder(fileName));

      case ROUTES.save: {
        const body = await text(request);
        return this.#answer(response, () => {
          const call = savingCallSchema.parse(decode(body));
          // It would move the open project into a folder that is deleted after the download.
          if (String(call.name) === 'project.move') {
            throw new InputError('A project cannot be moved to a download. Share a copy instead.');
          }
          return this.#transfers.offer(fileName, (path) => saveAt(workbench, call, path));
        });
      }

      default:
        return refuse(response, 404, 'Not found.');
    }
  }

  async #answer(response: ServerResponse, work: () => unknown): Promise<void> {
    openResponse(response);
    const answer: Answer<unknown> = { outcome: await attempt(work), eventsSent: this.#events.sent };
    try {
      response.end(encode(answer));
    } catch (error) {
      response.end(encode({ ...answer, outcome: { ok: false, failure: toFailure(error) } }));
    }
  }
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' });
  response.end(reason);
}

function explainListenError(error: unknown, port: number): unknown {
  const advice = 'Choose another with --port, or leave it out.';
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new InputError(`Port ${port} is in use. ${advice}`);
    case 'EACCES':
      return new InputError(`You are not allowed to listen on port ${port}. ${advice}`);
    case 'ERR_SOCKET_BAD_PORT':
      return new InputError(`${port} is not a port: the highest is 65535.`);
    default:
      return error;
  }
}
