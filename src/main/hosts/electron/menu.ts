import { app, Menu } from 'electron';
import { isDeepStrictEqual } from 'node:util';
import { actionNames, type ActionName } from '../../../shared/desktop/actions.ts';
import type { Command, RecentProject } from '../../../shared/requests.ts';
import { PAGE_SERVER_VARIABLE } from '../page-files.ts';
import { menuTemplate } from './menu-template.ts';

/** The native menus. They are built again only for a new recent list, as that closes an open one. */
export class MenuBar {
  readonly #send: (command: Command) => void;
  readonly #forget: (path: string) => void;
  #recent: RecentProject[] | null = null;
  #enabled: readonly ActionName[] = [];

  constructor(send: (command: Command) => void, forget: (path: string) => void) {
    this.#send = send;
    this.#forget = forget;
  }

  showRecent(recent: RecentProject[]): void {
    if (isDeepStrictEqual(recent, this.#recent)) return;
    this.#recent = recent;
    const template = menuTemplate({
      platform: process.platform,
      isDeveloping: Boolean(process.env[PAGE_SERVER_VARIABLE]),
      recent,
      send: this.#send,
      clearRecent: () => {
        for (const { path } of recent) this.#forget(path);
        app.clearRecentDocuments();
      },
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    this.enable(this.#enabled);
  }

  enable(names: readonly ActionName[]): void {
    this.#enabled = names;
    for (const name of actionNames) {
      const item = Menu.getApplicationMenu()?.getMenuItemById(name);
      if (item) item.enabled = names.includes(name);
    }
  }
}
