// Runs in the sandbox, where there is no Buffer and no Node module.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../../shared/bridge.ts';
import { attempt, InputError, toFailure, type Outcome } from '../../../shared/errors.ts';
import type { AppEvent } from '../../../shared/requests.ts';
import { CHANNELS } from './channels.ts';

const listeners = new Set<(event: AppEvent) => void>();

async function invoke<Value>(channel: string, ...values: unknown[]): Promise<Outcome<Value>> {
  try {
    return (await ipcRenderer.invoke(channel, ...values)) as Outcome<Value>;
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

function reportListening(): void {
  ipcRenderer.send(CHANNELS.listening, listeners.size > 0);
}

const bridge: Bridge = {
  request: (name, input) => invoke(CHANNELS.request, name, input),
  chooseFiles: (kind) => invoke(CHANNELS.chooseFiles, kind),
  save: (name, input, suggestedName) => invoke(CHANNELS.save, { name, input }, suggestedName),
  enableActions: (names) => ipcRenderer.send(CHANNELS.enabledActions, names),

  listen(listener) {
    listeners.add(listener);
    reportListening();
    return () => {
      listeners.delete(listener);
      reportListening();
    };
  },

  pathOf: (file) =>
    attempt(() => {
      const path = webUtils.getPathForFile(file);
      if (path) return path;
      throw new InputError(`${file.name} is not a file on disk. Save it first, then drop it here.`);
    }),
};

// The first argument holds `ipcRenderer` itself, so it must not reach the page.
ipcRenderer.on(CHANNELS.event, (_message, event: AppEvent) => {
  for (const listener of [...listeners]) listener(event);
});

// After a reload the main process still believes in the old page's listeners.
reportListening();
contextBridge.exposeInMainWorld('cairn', bridge);
