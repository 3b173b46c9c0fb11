import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import type { Bridge } from '../../../src/shared/bridge.ts';
import { unwrap } from '../../../src/shared/errors.ts';
import type { AppEvent } from '../../../src/shared/requests.ts';
import { houses } from '../../e2e/tables.ts';
import { newFolder, removeFolder } from '../project/scratch-folder.ts';
import { ROOT } from './cairn-command.ts';

// These tests are the stages of one life of the app, and run in order.

// Node itself loads both the stand-in and the build, so that the test runner transforms neither.
const load = createRequire(import.meta.url);
const STAND_IN = join(import.meta.dirname, 'electron-stand-in.ts');
const electron: typeof import('./electron-stand-in.ts') = load(STAND_IN);
const { app, system, isPrevented, menuItems, nativeTheme } = electron;

const home = newFolder();
const table = join(home, 'houses.csv');
const windowFile = join(home, 'settings', 'window.json');
const events: AppEvent[] = [];
let window: InstanceType<typeof electron.BrowserWindow>;
let bridge: Bridge;

const hooks = registerHooks({
  resolve: (specifier, context, next) =>
    /^electron(\/|$)/.test(specifier)
      ? { url: pathToFileURL(STAND_IN).href, shortCircuit: true }
      : next(specifier, context),
});

/** As in the sandbox: a plain script with no Node globals, that can require only `electron`. */
function runPreload(file: string): Record<string, Bridge> {
  const world = {};
  const modules = {
    electron: {
      ipcRenderer: electron.ipcRenderer,
      webUtils: { getPathForFile: (dropped: { path?: string }) => dropped.path ?? '' },
      contextBridge: {
        exposeInMainWorld: (name: string, value: unknown) =>
          Object.assign(world, { [name]: value }),
      },
    },
  };
  const require = (name: string): unknown =>
    name === 'electron' ? modules.electron : expect.unreachable(`It requires ${name}.`);
  runInNewContext(readFileSync(file, 'utf8'), { require, exports: {} });
  return world;
}

function commands(): unknown[] {
  return events.splice(0).flatMap((event) => (event.type === 'command' ? [event.command] : []));
}

function item(label: string) {
  return menuItems().find((each) => each.label === label)!;
}

function readLog(): string {
  return readFileSync(join(home, 'logs', 'cairn.log'), 'utf8');
}

/** What the app has added to this process, which is also the test runner's. */
const PROCESS_EVENTS = ['uncaughtException', 'unhandledRejection', 'SIGINT', 'SIGTERM', 'SIGHUP'];
const appListeners = new Map<string, (value?: unknown) => void>();

beforeAll(async () => {
  const on = process.on.bind(process);
  vi.spyOn(process, 'on').mockImplementation((name, listener) => {
    if (!PROCESS_EVENTS.includes(name as string)) return on(name, listener);
    appListeners.set(name as string, listener);
    return process;
  });
  writeFileSync(table, houses);
  mkdirSync(join(home, 'settings'));
  writeFileSync(join(home, 'settings', 'settings.json'), '{ "theme": "dark" }');
  const bounds = { x: 2500, y: 100, width: 1200, height: 800 };
  writeFileSync(windowFile, JSON.stringify({ bounds, isMaximized: true, isFullScreen: false }));
  vi.stubEnv('CAIRN_HOME', home);
  // Should the real package ever be reached, this keeps it from downloading anything.
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', home);
  process.argv = ['electron', ROOT, '--threads=1', pathToFileURL(table).href];

  load(join(ROOT, load(join(ROOT, 'package.json')).main));
  isPrevented(app, 'open-file', {}, '/early.cairn');
  system.becomeReady();
  window = await vi.waitUntil(() => system.windows[0]);
  bridge = runPreload(window.options.webPreferences.preload).cairn;
});

afterAll(() => {
  hooks.deregister();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  removeFolder(home);
});

test('the window is a sandbox that can go nowhere else', () => {
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  const elsewhere = { url: 'https://site.invalid/' };
  expect(isPrevented(window.webContents, 'will-navigate', elsewhere)).toBe(true);
  expect(window.openWindow(elsewhere)).toEqual({ action: 'deny' });
  expect(system.permits(null, 'media')).toBe(false);
  expect(system.permits(null, 'clipboard-sanitized-write')).toBe(true);
  expect(Object.values(bridge).map((value) => typeof value)).toEqual(Array(6).fill('function'));
});

test('it opens in the saved theme, and on a display that is still there', () => {
  expect(nativeTheme.themeSource).toBe('dark');
  expect(window.options).toMatchObject({ x: 360, y: 120, width: 1200, height: 800, show: false });
  const { backgroundColor, icon } = window.options as unknown as Record<string, string>;
  const tokens = readFileSync(join(ROOT, 'src/renderer/styles/tokens.css'), 'utf8');
  expect(tokens.split("[data-theme='dark']")[1]).toContain(`--canvas: ${backgroundColor};`);
  expect(readFileSync(icon, 'latin1').slice(1, 4)).toBe('PNG');

  expect(window.modes.size).toBe(0);
  window.emit('ready-to-show');
  expect([...window.modes]).toEqual(['maximized', 'shown']);
});

test('its scheme serves the built page, and no file outside it', async () => {
  expect(system.schemes).toMatchObject([{ scheme: 'cairn', privileges: { standard: true } }]);
  const get = async (url: string) => system.protocols.get('cairn')!(new Request(url));
  const page = await get(window.url);
  expect(await page.text()).toContain('<title>Cairn</title>');
  expect(page.headers.get('content-security-policy')).toContain("script-src 'self'");
  expect((await get(`${window.url}..%2fmain%2fcli.js`)).status).toBe(404);
  expect((await get('cairn://other/index.html')).status).toBe(404);
});

test('files given before the page listens wait for it', async () => {
  bridge.listen((event) => events.push(event));
  await vi.waitUntil(() => events.length === 2);
  expect(commands()).toEqual([
    { name: 'openPaths', paths: [table] },
    { name: 'openPaths', paths: ['/early.cairn'] },
  ]);
});

test('the menu and a second instance send commands', () => {
  item('Open Project…').click!();
  app.emit('second-instance', {}, [], home, { paths: ['/second.csv'] });
  expect(commands()).toEqual([
    { name: 'chooseProject' },
    { name: 'openPaths', paths: ['/second.csv'] },
  ]);
});

test('the page says which items are enabled, and the frame follows the theme', async () => {
  expect(item('Import Data…').enabled).toBe(false);
  bridge.enableActions!(['chooseData', 'showLog']);
  await vi.waitUntil(() => item('Import Data…').enabled);
  const enabled = menuItems().filter(({ id, enabled }) => id && enabled);
  expect(enabled.map(({ label }) => label)).toEqual(['Import Data…', 'Show Log']);

  unwrap(await bridge.request('settings.edit', { theme: 'light' }));
  expect(nativeTheme.themeSource).toBe('light');
});

test('a dropped file has a path only if it is on disk', async () => {
  const dropped = (file: object) => bridge.pathOf(file as File);
  expect(await dropped({ path: table })).toEqual({ ok: true, value: table });
  expect(await dropped({ name: 'mail.csv' })).toMatchObject({ failure: { kind: 'input' } });
});

test('errors come back as data, and another page gets no answer', async () => {
  expect(await bridge.request('model.delete', { model: 1 })).toMatchObject({
    failure: { kind: 'input' },
  });
  const { url } = window;
  window.url = 'https://site.invalid/';
  const answer = bridge.request('app.state', {});
  window.url = url;
  expect(await answer).toMatchObject({ failure: { message: expect.stringMatching(/own page/) } });
});

test('a table is chosen, trained on and predicted, with the job on the taskbar', async () => {
  expect(unwrap(await bridge.chooseFiles('data'))).toEqual([]);
  system.chosenPath = table;
  const paths = unwrap(await bridge.chooseFiles('data'));
  unwrap(await bridge.request('files.open', { paths }));

  const data = { main: { dataset: 'houses' } };
  const experiment = { data, target: 'price', learners: [{ learner: 'linear' }] };
  const training = bridge.request('experiment.run', { experiment });
  expect(system.blockers.size).toBe(1);
  expect(unwrap(await training).models).toHaveLength(1);
  expect(system.blockers.size).toBe(0);
  expect(window.progress).toContain(0);
  expect(window.progress.at(-1)).toBe(-1);

  unwrap(await bridge.request('prediction.run', { paths, keep: [] }));
  system.chosenPath = join(home, 'out.csv');
  const saved = unwrap(await bridge.save('prediction.save', {}, 'out.csv'));
  expect(saved?.place).toBe(system.chosenPath);
  expect(readFileSync(system.chosenPath, 'utf8').trim().split('\n')).toHaveLength(201);
});

test('Open Recent and the system list the project, until the list is cleared', async () => {
  const path = join(home, 'projects', 'houses.cairn');
  expect(system.recentDocuments).toEqual([path]);
  expect([item('Import Data…').enabled, item('Share…').enabled]).toEqual([true, false]);
  item('houses').click!();
  expect(commands()).toEqual([{ name: 'openPaths', paths: [path] }]);

  item('Clear the List').click!();
  await vi.waitUntil(() => !item('Open Recent').enabled);
  expect(system.recentDocuments).toEqual([]);
});

test('an uncaught error is logged and shown once, and a page that crashes comes back', async () => {
  for (let time = 0; time < 2; time++) appListeners.get('uncaughtException')!(new Error('Stray.'));
  expect(system.errors.splice(0)).toEqual([expect.stringContaining(join(home, 'logs'))]);
  expect(readLog()).toMatch(/Fault in the main process: Error: Stray\.\n +at .*electron-shell/);

  window.webContents.emit('render-process-gone', {}, { reason: 'oom', exitCode: 5 });
  await vi.waitUntil(() => window.loads === 2);
  expect(readLog()).toContain('The page ended: oom');
});

test('a chart and a report are saved through dialogs for their kinds of file', async () => {
  const picture = Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff]);
  system.chosenPath = null;
  expect(unwrap(await bridge.save('chart.save', { picture }, 'roc.png'))).toBeNull();

  system.chosenPath = join(home, 'roc.png');
  unwrap(await bridge.save('chart.save', { picture }, 'roc.png'));
  expect([...readFileSync(system.chosenPath)]).toEqual([...picture]);

  system.chosenPath = join(home, 'report.html');
  unwrap(await bridge.save('report.save', {}, 'report.html'));
  expect(readFileSync(system.chosenPath, 'utf8')).toContain('Predicting price');
  expect(system.saveDialogs.slice(-2)).toMatchObject([
    { title: 'Save the chart', filters: [{ extensions: ['png'] }, {}] },
    { title: 'Save the report', filters: [{ extensions: ['html'] }, {}] },
  ]);
});

test('quitting during a run asks, and then closes the project and keeps the window’s place', async () => {
  const learners = [{ learner: 'gbt', grid: { maxIter: 100_000 } }];
  const experiment = { data: { main: { dataset: 'houses' } }, target: 'price', learners };
  const training = bridge.request('experiment.run', { experiment });
  window.bounds = { x: 40, y: 50, width: 1500, height: 900 };
  window.close();
  app.quit();
  expect(system.questions).toMatchObject([{ detail: expect.stringMatching(/price.*resume/) }]);
  system.questions.pop()!.answer('Keep Working');
  await new Promise(setImmediate);
  expect(window.isClosed).toBe(false);
  expect(unwrap(await bridge.request('app.state', {})).job).toMatchObject({ kind: 'train' });

  window.close();
  system.questions.pop()!.answer('Stop and Quit');
  expect(await system.exited).toBe(0);
  expect(await training).toMatchObject({ failure: { kind: 'cancelled' } });
  expect(readdirSync(join(home, 'projects'))).toEqual(['houses.cairn']);
  expect(system.errors).toEqual([]);
  expect(system.blockers.size).toBe(0);
  const { bounds } = window;
  expect(JSON.parse(readFileSync(windowFile, 'utf8'))).toMatchObject({ bounds, isMaximized: true });
  expect(readLog()).toMatch(/experiment.run was cancelled\n.*Cairn closed\n$/);
});

test.each([
  ['a signal', () => appListeners.get('SIGTERM')!()],
  ['a shutdown', () => electron.powerMonitor.emit('shutdown')],
])('%s ends the app without a question', (_cause, end) => {
  const { QuitGuard } = load(join(ROOT, 'src/main/hosts/electron/quitting.ts'));
  electron.powerMonitor.removeAllListeners();
  const other = new electron.BrowserWindow(window.options);
  new QuitGuard(other).job = { kind: 'train', title: 'Training' };
  end();
  expect([other.isClosed, system.questions]).toEqual([true, []]);
});
