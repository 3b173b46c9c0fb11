import type { Bridge } from '../../shared/bridge.ts';
import { createHttpBridge } from './http-bridge.ts';

declare global {
  interface Window {
    /** Put there by Electron's preload. */
    cairn?: Bridge;
  }
}

/** The page's one way to the core, whichever host it runs in. */
export const bridge: Bridge = window.cairn ?? createHttpBridge(new URL(window.location.href));
