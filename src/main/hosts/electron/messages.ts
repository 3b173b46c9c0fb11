import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { SAVING_TITLES } from '../../../shared/bridge.ts';
import { actionNames, type ActionName } from '../../../shared/desktop/actions.ts';
import { attempt, unwrap } from '../../../shared/errors.ts';
import type { AppEvent, Command } from '../../../shared/requests.ts';
import type { Workbench } from '../../workbench.ts';
import { saveAt, savingCallSchema } from '../saving.ts';
import { CHANNELS } from './channels.ts';
import { FileDialogs } from './dialogs.ts';
import { isPageUrl } from './window.ts';

const actionsSchema = z.array(z.enum(actionNames)).catch([]);

/** The main process's end of the bridge. It exists before the window, to keep early commands. */
export class PageLink {
  readonly #waiting: Command[] = [];
  #window: BrowserWindow | null = null;
  #isListening = false;

  connect(window: BrowserWindow, workbench: Workbench): void {
    this.#window = window;
    const dialogs = new FileDialogs(window);

    this.#answer(CHANNELS.request, async (name, input) => {
      return unwrap(await workbench.request(String(name), input));
    });
    this.#answer(CHANNELS.chooseFiles, (kind) => {
      return dialogs.chooseFiles(kind === 'project' || kind === 'folder' ? kind : 'data');
    });
    this.#answer(CHANNELS.save, async (given, suggestedName) => {
      const call = savingCallSchema.parse(given);
      const path = await dialogs.chooseNewFile(SAVING_TITLES[call.name], String(suggestedName));
      return path === null ? null : { place: path, answer: await saveAt(workbench, call, path) };
    });

    ipcMain.on(CHANNELS.listening, (message, isListening) => {
      if (!this.#isFromPage(message)) return;
      this.#isListening = isListening === true;
      for (const command of this.#waiting.splice(0)) this.command(command);
    });
    workbench.listen((event) => this.#send(event));
  }

  onEnabledActions(listener: (names: ActionName[]) => void): void {
    ipcMain.on(CHANNELS.enabledActions, (message, names) => {
      if (this.#isFromPage(message)) listener(actionsSchema.parse(names));
    });
  }

  /** Passes a command to the page as soon as it listens. */
  command(command: Command): void {
    if (this.#isListening) this.#send({ type: 'command', command });
    else this.#waiting.push(command);
  }

  #send(event: AppEvent): void {
    if (this.#window?.isDestroyed() === false) this.#window.webContents.send(CHANNELS.event, event);
  }

  /** A thrown error would keep only its message, so every answer is an `Outcome`. */
  #answer(channel: string, work: (...values: unknown[]) => Promise<unknown>): void {
    ipcMain.handle(channel, (message, ...values: unknown[]) =>
      attempt(() => {
        if (!this.#isFromPage(message)) throw new Error("Only Cairn's own page may ask this.");
        return work(...values);
      }),
    );
  }

  #isFromPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return (
      this.#window?.isDestroyed() === false &&
      sender === this.#window.webContents &&
      senderFrame?.parent === null &&
      isPageUrl(senderFrame.url)
    );
  }
}
