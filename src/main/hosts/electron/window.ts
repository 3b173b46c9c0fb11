import { BrowserWindow, protocol, session } from 'electron';
import type { Installation } from '../../installation.ts';
import { servePageFile } from '../page-files.ts';

const SCHEME = 'cairn';
const PAGE_URL = `${SCHEME}://app/`;
const ALLOWED_PERMISSION = 'clipboard-sanitized-write';

export function isPageUrl(url: string): boolean {
  return url.startsWith(PAGE_URL);
}

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Makes the one window: a sandbox that shows the page and can go nowhere else. */
export function createWindow({ pageFolder, preloadFile }: Installation): BrowserWindow {
  protocol.handle(SCHEME, ({ url }) => {
    if (!isPageUrl(url)) return new Response('Not found.', { status: 404 });
    return servePageFile(pageFolder, new URL(url));
  });
  restrictSession();

  const window = new BrowserWindow({
    title: 'Cairn',
    width: 1360,
    height: 860,
    minWidth: 1100,
    minHeight: 700,
    show: false,
    webPreferences: {
      preload: preloadFile,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });

  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    // A page that reloads itself, as under `npm run dev`, counts as navigating.
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  window.once('ready-to-show', () => window.show());
  return window;
}

export function loadPage(window: BrowserWindow): Promise<void> {
  return window.loadURL(PAGE_URL);
}

function restrictSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_page, permission) => {
    return permission === ALLOWED_PERMISSION;
  });
  defaultSession.setPermissionRequestHandler((_page, permission, answer) => {
    answer(permission === ALLOWED_PERMISSION);
  });
  // The spelling checker would fetch its dictionaries from the network.
  defaultSession.setSpellCheckerEnabled(false);
}
