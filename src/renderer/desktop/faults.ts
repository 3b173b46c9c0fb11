import { createContext } from 'svelte';
import { toFailure, type Failure } from '../../shared/errors.ts';
import { bridge } from '../bridge/bridge.ts';

/** The function that shows the log, for any message about a fault to offer. */
export const [offeredLog, offerLog] = createContext<() => void>();

const sent = new Set<string>();

/** A fault in drawing may come again with every frame, so each is sent once. */
export function logFault({ kind, message, stack }: Failure): void {
  if (kind !== 'internal' || sent.has(message)) return;
  sent.add(message);
  void bridge.request('log.fault', { message, stack });
}

export function logUncaught(): void {
  window.addEventListener('error', ({ error }) => {
    // Without one, it is the browser's own remark, such as that of a resize put off by a frame.
    if (error) logFault(toFailure(error));
  });
  window.addEventListener('unhandledrejection', ({ reason }) => logFault(toFailure(reason)));
}
