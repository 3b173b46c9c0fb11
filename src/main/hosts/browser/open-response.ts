import type { ServerResponse } from 'node:http';

const HEARTBEAT_MILLISECONDS = 15_000;

/**
 * Begins a response that may last for hours. Browsers and tunnels give up on a silent one, so the
 * headers go at once and a blank line follows now and then.
 */
export function openResponse(response: ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' });
  response.flushHeaders();

  const heartbeat = setInterval(() => {
    if (!response.writableEnded) response.write('\n');
  }, HEARTBEAT_MILLISECONDS);
  response.once('close', () => clearInterval(heartbeat));
}
