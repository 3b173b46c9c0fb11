import { parse, stringify } from 'devalue';
import type { Outcome } from './errors.ts';
import type { AppEvent } from './requests.ts';

/** What the browser host and the page's HTTP bridge agree on. */
export const TOKEN_PARAMETER = 'token';
export const TOKEN_HEADER = 'x-cairn-token';

export const ROUTES = {
  /** POST `{ name, input }`. */
  request: '/api/request',
  /** POST a file's bytes, with `?name=` and perhaps `folder=`. Answers with the copy's path. */
  upload: '/api/upload',
  /** POST with `?name=`. Answers with the path of an empty folder that uploads can go into. */
  folder: '/api/folder',
  /** POST a request that writes a file, with `?name=`. Answers with a `Download`. */
  save: '/api/save',
  /** GET a `Notice` on each line. */
  events: '/api/events',
};

/**
 * The body that answers every POST. It travels apart from the events and may overtake them, so it
 * says how many had been sent, and the page holds it back until it has seen as many.
 */
export interface Answer<Value> {
  outcome: Outcome<Value>;
  eventsSent: number;
}

/** A request's own answer, and the address from which its file can be downloaded, once. */
export interface Download<Value> {
  address: string;
  answer: Value;
}

/** A line of the event stream. The first has no event. Blank lines only keep the stream alive. */
export interface Notice {
  event: AppEvent | null;
  eventsSent: number;
}

/**
 * Gives one line of text. Cloning first makes it refuse what Electron's messages refuse, such as
 * a Svelte proxy, so that a test in a browser counts for both.
 */
export function encode(value: unknown): string {
  return stringify(structuredClone(value), { SharedArrayBuffer: refuseSharedMemory });
}

export function decode(text: string): unknown {
  return parse(text);
}

function refuseSharedMemory(value: unknown): false {
  if (Object.prototype.toString.call(value) === '[object SharedArrayBuffer]') {
    throw new TypeError('Shared memory could not be cloned.');
  }
  return false;
}
