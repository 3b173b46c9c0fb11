import { BrowserWindow, nativeTheme, protocol, screen, session } from 'electron';
import { join } from 'node:path';
import { placeWindow, type WindowState } from '../../desktop/window-place.ts';
import type { Installation } from '../../installation.ts';
import { servePageFile } from '../page-files.ts';

const SCHEME = 'cairn';
const PAGE_URL = `${SCHEME}://app/`;
const ALLOWED_PERMISSION = 'clipboard-sanitized-write';
/** The page's `--canvas`, which shows wherever the page has not yet been painted. */
const BACKGROUNDS = { light: '#f6f6f8', dark: '#101014' };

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
export function createWindow(
  { root, pageFolder, preloadFile }: Installation,
  last: WindowState | undefined,
): BrowserWindow {
  protocol.handle(SCHEME, ({ url }) => {
    if (!isPageUrl(url)) return new Response('Not found.', { status: 404 });
    return servePageFile(pageFolder, new URL(url));
  });
  restrictSession();

  const displays = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()];
  const areas = displays.map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    title: 'Cairn',
    icon: join(root, 'resources', 'icons', 'sizes', '256x256.png'),
    backgroundColor: background(),
    ...placeWindow(last?.bounds, areas),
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
  nativeTheme.on('updated', () => {
    if (!window.isDestroyed()) window.setBackgroundColor(background());
  });
  window.once('ready-to-show', () => {
    // Maximising shows a window, so it cannot be done sooner.
    if (last?.isMaximized) window.maximize();
    window.show();
    if (last?.isFullScreen) window.setFullScreen(true);
  });
  return window;
}

export function stateOf(window: BrowserWindow): WindowState {
  return {
    bounds: window.getNormalBounds(),
    isMaximized: window.isMaximized(),
    isFullScreen: window.isFullScreen(),
  };
}

/** Closing or reloading the window while it loads is no failure, but is reported as one. */
export async function loadPage(window: BrowserWindow): Promise<void> {
  await window.loadURL(PAGE_URL).catch((error: unknown) => {
    const wasInterrupted = (error as NodeJS.ErrnoException).code === 'ERR_ABORTED';
    if (!wasInterrupted && !window.isDestroyed()) throw error;
  });
}

function background(): string {
  return nativeTheme.shouldUseDarkColors ? BACKGROUNDS.dark : BACKGROUNDS.light;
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
