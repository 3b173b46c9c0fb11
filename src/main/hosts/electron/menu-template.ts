import type { MenuItemConstructorOptions as Item } from 'electron';
import { actions, MENUS, type ActionName } from '../../../shared/desktop/actions.ts';
import type { Command, RecentProject } from '../../../shared/requests.ts';

export interface MenuContext {
  platform: NodeJS.Platform;
  isDeveloping: boolean;
  recent: readonly RecentProject[];
  send(command: Command): void;
  clearRecent(): void;
}

/** The menu bar as each system arranges it. An action's item has its name for an id. */
export function menuTemplate(context: MenuContext): Item[] {
  const isMac = context.platform === 'darwin';
  const item = (name: ActionName): Item => {
    const { label, shortcut } = actions[name];
    const accelerator = shortcut && `CmdOrCtrl+${shortcut.shift ? 'Shift+' : ''}${shortcut.key}`;
    return { id: name, label, accelerator, click: () => context.send({ name }) };
  };
  const groupsOf = (menu: ActionName[][]): Item[][] => menu.map((group) => group.map(item));
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  const offMac = (...items: Item[]): Item[] => (isMac ? [] : items);

  const [opening, ...filing] = groupsOf(MENUS.File);
  const application = separated(
    [item('showAbout')],
    [item('showSettings')],
    roles('services'),
    roles('hide', 'hideOthers', 'unhide'),
    roles('quit'),
  );
  const file = separated(
    [...opening, recentMenu(context)],
    ...filing,
    offMac(item('showSettings')),
    roles(isMac ? 'close' : 'quit'),
  );
  const view = separated(
    ...groupsOf(MENUS.View),
    roles('resetZoom', 'zoomIn', 'zoomOut'),
    roles('togglefullscreen'),
    context.isDeveloping ? roles('reload', 'toggleDevTools') : [],
  );
  const help = separated([item('showCheckup'), item('showLog')], offMac(item('showAbout')));

  return [
    ...(isMac ? [{ label: 'Cairn', submenu: application }] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', role: 'editMenu' },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: separated(...groupsOf(MENUS.Run)) },
    { label: '&Window', role: 'windowMenu' },
    { label: '&Help', role: 'help', submenu: help },
  ];
}

function recentMenu(context: MenuContext): Item {
  const { recent } = context;
  const projects = recent.map(({ path, name, exists }): Item => {
    const isAmbiguous = recent.some((other) => other.name === name && other.path !== path);
    return {
      // A lone ampersand would mark the next letter as the item's key.
      label: (isAmbiguous ? path : name).replaceAll('&', '&&'),
      enabled: exists,
      click: () => context.send({ name: 'openPaths', paths: [path] }),
    };
  });
  const clear = { label: 'Clear the List', click: () => context.clearRecent() };
  return {
    label: 'Open Recent',
    enabled: recent.length > 0,
    submenu: separated(projects, [clear]),
  };
}

function separated(...groups: Item[][]): Item[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index): Item[] => (index === 0 ? group : [{ type: 'separator' }, ...group]));
}
