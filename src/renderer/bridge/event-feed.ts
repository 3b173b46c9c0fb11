import { decode, type Notice } from '../../shared/http-protocol.ts';
import type { AppEvent } from '../../shared/requests.ts';

const RETRY_MILLISECONDS = 2_000;

type Listener = (event: AppEvent) => void;

export interface FeedSource {
  open(signal: AbortSignal): Promise<Response>;
  /** An event that makes up for those missed while the stream was down. */
  catchUp(): Promise<AppEvent>;
}

/** Reads the server's events for as long as anyone listens, and reconnects if the stream drops. */
export class EventFeed {
  readonly #source: FeedSource;
  readonly #listeners = new Set<Listener>();
  #reading = new AbortController();
  #status: 'down' | 'connecting' | 'open' = 'down';
  #eventsSeen = 0;
  #waiters: (() => void)[] = [];

  constructor(source: FeedSource) {
    this.#source = source;
  }

  listen(listener: Listener): () => void {
    if (this.#listeners.size === 0) {
      this.#reading = new AbortController();
      void this.#follow(this.#reading.signal);
    }
    this.#listeners.add(listener);

    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size > 0) return;
      this.#reading.abort();
      this.#setStatus('down');
    };
  }

  /** Waits until the listeners have had so many events, unless there is no stream to bring them. */
  async reach(eventsSent: number): Promise<void> {
    while (
      this.#status === 'connecting' ||
      (this.#status === 'open' && this.#eventsSeen < eventsSent)
    ) {
      await new Promise<void>((resolve) => this.#waiters.push(resolve));
    }
  }

  async #follow(signal: AbortSignal): Promise<void> {
    this.#setStatus('connecting');
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      const response = await this.#source.open(signal).catch(() => null);
      if (response?.ok && response.body) {
        // However the stream ends, the remedy is the same.
        await this.#read(response.body, isFirst).catch(() => undefined);
      }
      if (signal.aborted) return;

      // No word of the job's end can come now, and its bar must not stay up for ever.
      if (this.#status === 'open') this.#tell({ type: 'job', job: null });
      this.#setStatus('down');

      // A refusal means another server, which will never know this page's token.
      if (response?.status === 403) return;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }

  async #read(body: NonNullable<Response['body']>, isFirst: boolean): Promise<void> {
    for await (const line of readLines(body)) {
      const { event, eventsSent } = decode(line) as Notice;
      if (event) this.#tell(event);
      else if (!isFirst) this.#tell(await this.#source.catchUp());
      this.#eventsSeen = eventsSent;
      this.#setStatus('open');
    }
  }

  #tell(event: AppEvent): void {
    for (const listener of [...this.#listeners]) {
      try {
        listener(event);
      } catch (error) {
        console.error(error);
      }
    }
  }

  #setStatus(status: 'down' | 'connecting' | 'open'): void {
    this.#status = status;
    for (const wake of this.#waiters.splice(0)) wake();
  }
}

/** Leaves out blank lines. */
async function* readLines(body: NonNullable<Response['body']>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const lines = piece.value.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      yield* lines.filter((line) => line !== '');
    }
  } finally {
    await reader.cancel();
  }
}
