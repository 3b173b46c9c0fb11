import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, test } from 'vitest';
import { menuTemplate } from '../../../src/main/hosts/electron/menu-template.ts';
import { actionNames, actionOfKeys, type KeyPress } from '../../../src/shared/desktop/actions.ts';
import type { RecentProject } from '../../../src/shared/requests.ts';

/** Those of Electron's own roles. */
const TAKEN = ['Z', 'Shift+Z', 'Y', 'X', 'C', 'V', 'A', 'W', 'Q', 'M', 'H', '0', 'R', 'Shift+I'];

function menusOn(platform: NodeJS.Platform, recent: RecentProject[] = []): Item[] {
  const nothing = () => undefined;
  return menuTemplate({
    platform,
    recent,
    isDeveloping: false,
    send: nothing,
    clearRecent: nothing,
  });
}

function flatten(items: Item[]): Item[] {
  return items.flatMap((item) => [item, ...flatten((item.submenu ?? []) as Item[])]);
}

test.each([
  ['darwin', ['Cairn'], 'Cairn', 'Cairn'],
  ['win32', [], '&File', '&Help'],
  ['linux', [], '&File', '&Help'],
] as const)('on %s each action is in its usual place, once', (platform, first, settings, about) => {
  const menus = menusOn(platform);
  const titles = [...first, '&File', '&Edit', '&View', '&Run', '&Window', '&Help'];
  expect(menus.map(({ label }) => label)).toEqual(titles);
  const homeOf = (name: string) =>
    menus.find((menu) => flatten([menu]).some(({ id, role }) => name === (id ?? role)))?.label;
  expect(['showSettings', 'quit', 'showAbout'].map(homeOf)).toEqual([settings, settings, about]);

  const items = flatten(menus);
  expect(items.flatMap(({ id }) => id ?? []).sort()).toEqual(actionNames.toSorted());
  const keys = items.flatMap(({ accelerator }) => accelerator?.replace('CmdOrCtrl+', '') ?? []);
  expect(new Set([...keys, ...TAKEN]).size).toBe(keys.length + TAKEN.length);
});

test('recent projects keep their ampersands, are told apart, and are greyed out when gone', () => {
  const recent = [
    { path: '/a/R&D.cairn', name: 'R&D', exists: false },
    { path: '/a/sales.cairn', name: 'sales', exists: true },
    { path: '/b/sales.cairn', name: 'sales', exists: true },
  ].map((project) => ({ ...project, openedAt: '' }));
  const menu = flatten(menusOn('linux', recent)).find(({ label }) => label === 'Open Recent')!;
  expect((menu.submenu as Item[]).slice(0, 3)).toMatchObject([
    { label: 'R&&D', enabled: false },
    { label: '/a/sales.cairn', enabled: true },
    { label: '/b/sales.cairn', enabled: true },
  ]);
});

test.each<[string, Partial<KeyPress>, string | undefined]>([
  ['Ctrl+O', { key: 'o' }, 'chooseProject'],
  ['Ctrl+O with Caps Lock', { key: 'O' }, 'chooseProject'],
  ['Ctrl+Shift+O', { key: 'O', shiftKey: true }, 'chooseFolder'],
  ['Ctrl+O in Russian', { key: 'щ', code: 'KeyO' }, 'chooseProject'],
  ['Ctrl+E in Dvorak', { key: 'e', code: 'KeyD' }, 'exportModel'],
  ['Ctrl+1 in French', { key: '&', code: 'Digit1' }, 'showData'],
  ['Ctrl+. in French', { key: '.', code: 'Comma', shiftKey: true }, 'cancelJob'],
  ['AltGr+E', { key: '€', code: 'KeyE', altKey: true }, undefined],
  ['a plain O', { key: 'o', ctrlKey: false }, undefined],
  ['Ctrl+Shift+I', { key: 'I', shiftKey: true }, undefined],
  ['Ctrl+Shift+W', { key: 'W', shiftKey: true }, undefined],
])('the page knows what %s means', (_name, given, action) => {
  const none = { key: '', code: '', metaKey: false, shiftKey: false, altKey: false };
  const press = { ...none, ctrlKey: true, ...given };
  expect(actionOfKeys(press, false)).toBe(action);
  expect(actionOfKeys(press, true)).toBeUndefined();
  expect(actionOfKeys({ ...press, ctrlKey: false, metaKey: press.ctrlKey }, true)).toBe(action);
});
