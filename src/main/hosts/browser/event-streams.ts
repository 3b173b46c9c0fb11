import type { ServerResponse } from 'node:http';
import { encode, type Notice } from '../../../shared/http-protocol.ts';
import type { AppEvent, Command } from '../../../shared/requests.ts';
import { openResponse } from './open-response.ts';

/** A page this far behind has stopped reading. It catches up from the state when it returns. */
const BACKLOG_BYTES = 64 * 1024 * 1024;

/** Sends events to every page that listens. */
export class EventStreams {
  readonly #streams = new Set<ServerResponse>();
  readonly #commands: Command[];
  #sent = 0;

  /** The commands wait for the first page that listens, and go to it alone. */
  constructor(commands: Command[]) {
    this.#commands = [...commands];
  }

  get sent(): number {
    return this.#sent;
  }

  add(stream: ServerResponse): void {
    openResponse(stream);
    this.#streams.add(stream);
    stream.once('close', () => this.#streams.delete(stream));

    stream.write(this.#line(null));
    for (const command of this.#commands.splice(0)) {
      stream.write(this.#line({ type: 'command', command }));
    }
  }

  send(event: AppEvent): void {
    this.#sent++;
    if (this.#streams.size === 0) return;

    const line = this.#line(event);
    for (const stream of this.#streams) {
      if (stream.writableLength > BACKLOG_BYTES) stream.destroy();
      else stream.write(line);
    }
  }

  close(): void {
    for (const stream of this.#streams) stream.end();
    this.#streams.clear();
  }

  #line(event: AppEvent | null): string {
    return `${encode({ event, eventsSent: this.#sent } satisfies Notice)}\n`;
  }
}
