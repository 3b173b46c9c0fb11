// The parts of the `electron` module that Cairn uses, as Electron's documentation describes them.
// Messages are cloned, and what Electron allows only before or after `ready` throws otherwise.
import { EventEmitter } from 'node:events';

type Callback = (...values: unknown[]) => unknown;

export interface MenuItem {
  id?: string;
  label?: string;
  enabled?: boolean;
  submenu?: MenuItem[];
  click?: () => void;
}

const ready = Promise.withResolvers<void>();
const exited = Promise.withResolvers<number>();
const handlers = new Map<string, Callback>();
let isReady = false;

/** What the app has done to the system, and what the system will answer. */
export const system = {
  windows: [] as BrowserWindow[],
  schemes: [] as unknown[],
  protocols: new Map<string, (request: Request) => Response | Promise<Response>>(),
  menu: [] as MenuItem[],
  paths: new Map([['documents', '/documents']]),
  blockers: new Set<number>(),
  errors: [] as string[],
  chosenPath: null as string | null,
  saveDialogs: [] as unknown[],
  /** Each is open until it is answered with the label of a button. */
  questions: [] as { detail: string; answer(button: string): void }[],
  recentDocuments: [] as string[],
  workAreas: [{ x: 0, y: 0, width: 1920, height: 1040 }],
  permits: (() => true) as Callback,
  exited: exited.promise,
  becomeReady(): void {
    isReady = true;
    ready.resolve();
  },
};

function requireReady(expected: boolean): void {
  if (isReady !== expected) throw new Error(`Only allowed ${expected ? 'after' : 'before'} ready.`);
}

/** Emits an event that can be prevented, and says whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, ...values: unknown[]): boolean {
  let prevented = false;
  const [details, ...rest] = values;
  emitter.emit(name, { ...(details as object), preventDefault: () => (prevented = true) }, ...rest);
  return prevented;
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: () => ready.promise,
  requestSingleInstanceLock: () => true,
  getPath: (name: string) => system.paths.get(name),
  setPath: (name: string, path: string) => system.paths.set(name, path),
  exit: (code: number) => exited.resolve(code),
  addRecentDocument: (path: string) => system.recentDocuments.push(path),
  clearRecentDocuments: () => (system.recentDocuments = []),
  /** The windows close first, and any of them may refuse. */
  quit(): void {
    for (const window of system.windows) window.close(true);
    if (system.windows.some(({ isClosed }) => !isClosed)) return;
    if (!isPrevented(app, 'will-quit')) exited.resolve(0);
  },
});

export const nativeTheme = Object.defineProperty(
  Object.assign(new EventEmitter(), { themeSource: 'system' }),
  'shouldUseDarkColors',
  { get: (): boolean => nativeTheme.themeSource === 'dark' },
);

export const powerMonitor = new EventEmitter();

export const screen = {
  getPrimaryDisplay: () => screen.getAllDisplays()[0],
  getAllDisplays() {
    requireReady(true);
    return system.workAreas.map((workArea) => ({ workArea }));
  },
};

export class BrowserWindow extends EventEmitter {
  readonly options: { webPreferences: { preload: string } };
  readonly progress: number[] = [];
  url = '';
  loads = 0;
  bounds = { x: 0, y: 0, width: 800, height: 600 };
  modes = new Set<string>();
  isClosed = false;
  openWindow: Callback = () => ({ action: 'allow' });

  readonly webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler: Callback) => (this.openWindow = handler),
    send: (channel: string, value: unknown) => {
      if (this.isClosed) throw new Error('Object has been destroyed');
      ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(value));
    },
  });

  constructor(options: BrowserWindow['options']) {
    super();
    requireReady(true);
    this.options = options;
    system.windows.push(this);
  }

  async loadURL(url: string): Promise<void> {
    this.url = url;
    this.loads++;
  }

  getNormalBounds(): object {
    if (this.isClosed) throw new Error('Object has been destroyed');
    return this.bounds;
  }

  show = () => this.modes.add('shown');
  maximize = () => this.modes.add('maximized');
  isMaximized = () => this.modes.has('maximized');
  isFullScreen = () => false;
  setRepresentedFilename = () => undefined;
  setProgressBar = (fraction: number) => this.progress.push(fraction);
  isDestroyed = () => this.isClosed;
  isMinimized = () => false;
  focus = () => undefined;

  close(isQuitting = false): void {
    if (this.isClosed || isPrevented(this, 'close')) return;
    this.isClosed = true;
    if (!isQuitting) app.emit('window-all-closed');
  }
}

export const protocol = {
  registerSchemesAsPrivileged(schemes: unknown[]): void {
    requireReady(false);
    system.schemes.push(...schemes);
  },
  handle(scheme: string, handler: (request: Request) => Response): void {
    requireReady(true);
    system.protocols.set(scheme, handler);
  },
};

export const session = {
  defaultSession: {
    setPermissionCheckHandler: (handler: Callback) => (system.permits = handler),
    setPermissionRequestHandler: () => undefined,
    setSpellCheckerEnabled: () => undefined,
  },
};

export function menuItems(menu = system.menu): MenuItem[] {
  return menu.flatMap((item) => [item, ...menuItems(item.submenu ?? [])]);
}

export const Menu = {
  getApplicationMenu: () => ({
    getMenuItemById: (id: string) => menuItems().find((item) => item.id === id) ?? null,
  }),
  buildFromTemplate: (template: MenuItem[]) => template,
  setApplicationMenu: (menu: MenuItem[]) => (system.menu = menu),
};

export const dialog = {
  showErrorBox: (_title: string, message: string) => system.errors.push(message),
  showMessageBox: (_window: BrowserWindow, options: { detail: string; buttons: string[] }) =>
    new Promise((resolve) => {
      const answer = (button: string) => resolve({ response: options.buttons.indexOf(button) });
      system.questions.push({ detail: options.detail, answer });
    }),
  showSaveDialog: async (_window: BrowserWindow, options: unknown) => {
    system.saveDialogs.push(options);
    return { canceled: !system.chosenPath, filePath: system.chosenPath ?? '' };
  },
  showOpenDialog: async () => ({
    canceled: !system.chosenPath,
    filePaths: system.chosenPath ? [system.chosenPath] : [],
  }),
};

export const powerSaveBlocker = {
  start: () => system.blockers.add(system.blockers.size).size - 1,
  stop: (id: number) => system.blockers.delete(id),
};

export const ipcMain = Object.assign(new EventEmitter(), {
  handle: (channel: string, handler: Callback) => handlers.set(channel, handler),
});

function fromPage(): object {
  const [{ webContents, url }] = system.windows;
  return { sender: webContents, senderFrame: { parent: null, url } };
}

export const ipcRenderer = Object.assign(new EventEmitter(), {
  send(channel: string, ...values: unknown[]): void {
    setImmediate(() => ipcMain.emit(channel, fromPage(), ...structuredClone(values)));
  },
  async invoke(channel: string, ...values: unknown[]): Promise<unknown> {
    return structuredClone(await handlers.get(channel)!(fromPage(), ...structuredClone(values)));
  },
});
