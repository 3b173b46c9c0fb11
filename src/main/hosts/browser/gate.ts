import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { TOKEN_HEADER, TOKEN_PARAMETER } from '../../../shared/http-protocol.ts';

/** Any port will do, because an SSH tunnel may end at another than the server's. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

const INVITATION_PREFIX = '/open/';

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

/** Decides who is let in. */
export class Gate {
  readonly token = newSecret();

  /**
   * Scripts and styles cannot carry a header, so they need a cookie. A browser sends cookies to
   * every port of a host, and so to other local servers: this one opens only the page's own files.
   */
  readonly #pageSecret = newSecret();

  readonly #invitations = new Set<string>();

  /**
   * A path that leads to the token once. It is for a browser's command line, which the machine's
   * other users can read for as long as the browser runs.
   */
  invite(): string {
    const path = INVITATION_PREFIX + newSecret();
    this.#invitations.add(path);
    return path;
  }

  /** Whether the path is an invitation that was still good. */
  redeem(path: string): boolean {
    return this.#invitations.delete(path);
  }

  /** Host stops a site whose name was pointed at this machine; Origin stops any other page. */
  isLocal(request: IncomingMessage): boolean {
    const { host = '', origin } = request.headers;
    return LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
  }

  mayCall(request: IncomingMessage): boolean {
    return matches(request.headers[TOKEN_HEADER], this.token);
  }

  mayReadPage(request: IncomingMessage, url: URL): boolean {
    if (matches(url.searchParams.get(TOKEN_PARAMETER), this.token)) return true;
    const cookies = request.headers.cookie?.split(/;\s*/) ?? [];
    const expected = this.#cookie(request);
    return cookies.some((cookie) => matches(cookie, expected));
  }

  /** The value of Set-Cookie for a visitor who may read the page. */
  pageCookie(request: IncomingMessage): string {
    return `${this.#cookie(request)}; Path=/; HttpOnly; SameSite=Strict`;
  }

  /** Named for the port that the browser sees, so that two servers keep a cookie each. */
  #cookie(request: IncomingMessage): string {
    const port = /:(\d+)$/.exec(request.headers.host ?? '')?.[1] ?? '80';
    return `cairn-page-${port}=${this.#pageSecret}`;
  }
}

function matches(given: unknown, secret: string): boolean {
  if (typeof given !== 'string') return false;
  const givenBytes = Buffer.from(given);
  const secretBytes = Buffer.from(secret);
  return givenBytes.length === secretBytes.length && timingSafeEqual(givenBytes, secretBytes);
}
