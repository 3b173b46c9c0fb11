import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../../shared/requests.ts';
import { PAGE_SERVER_VARIABLE } from '../page-files.ts';

export function installMenu(send: (command: Command) => void): void {
  const isMac = process.platform === 'darwin';
  const isDeveloping = Boolean(process.env[PAGE_SERVER_VARIABLE]);

  const commandItem = (label: string, accelerator: string, command: Command): Item => ({
    label,
    accelerator,
    click: () => send(command),
  });

  const file: Item[] = [
    commandItem('Import Data…', 'CmdOrCtrl+I', { name: 'chooseData' }),
    commandItem('Import Folder…', 'CmdOrCtrl+Shift+O', { name: 'chooseFolder' }),
    commandItem('Open Project…', 'CmdOrCtrl+O', { name: 'chooseProject' }),
    commandItem('Close Project', 'CmdOrCtrl+Shift+W', { name: 'closeProject' }),
    { type: 'separator' },
    { role: isMac ? 'close' : 'quit' },
  ];

  const view: Item[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ];
  if (isDeveloping) view.push({ role: 'reload' }, { role: 'toggleDevTools' });

  const menus: Item[] = [
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
