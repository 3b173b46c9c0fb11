/** Pressed with Ctrl, or on a Mac with Command. */
export interface Shortcut {
  key: string;
  shift?: true;
  /** A browser keeps it for itself, so only the native menu has it. */
  isReserved?: true;
}

export interface Action {
  label: string;
  shortcut?: Shortcut;
}

const DESCRIPTIONS = {
  chooseProject: { label: 'Open Project…', shortcut: { key: 'O' } },
  chooseData: { label: 'Import Data…', shortcut: { key: 'I' } },
  chooseFolder: { label: 'Import Folder…', shortcut: { key: 'O', shift: true } },
  saveAs: { label: 'Save As…', shortcut: { key: 'S', shift: true } },
  share: { label: 'Share…' },
  exportModel: { label: 'Export Model…', shortcut: { key: 'E' } },
  exportTable: { label: 'Export Table…', shortcut: { key: 'E', shift: true } },
  saveReport: { label: 'Save Report…' },
  closeProject: { label: 'Close Project', shortcut: { key: 'W', shift: true, isReserved: true } },
  showData: { label: 'Data', shortcut: { key: '1' } },
  showPrepare: { label: 'Prepare', shortcut: { key: '2' } },
  showTrain: { label: 'Train', shortcut: { key: '3' } },
  showCompare: { label: 'Compare', shortcut: { key: '4' } },
  showPredict: { label: 'Predict', shortcut: { key: '5' } },
  train: { label: 'Start Training', shortcut: { key: 'Enter' } },
  resume: { label: 'Resume Run' },
  keepBest: { label: 'Stop and Keep the Best' },
  cancelJob: { label: 'Cancel Job', shortcut: { key: '.' } },
  showSettings: { label: 'Settings…', shortcut: { key: ',' } },
  showCheckup: { label: 'Check This Installation…' },
  showLog: { label: 'Show Log' },
  showAbout: { label: 'About Cairn' },
} satisfies Record<string, Action>;

export type ActionName = keyof typeof DESCRIPTIONS;

/** All that a menu or a shortcut can do. The page does it, and knows when it can be done. */
export const actions: Record<ActionName, Action> = DESCRIPTIONS;

export const actionNames = Object.keys(actions) as ActionName[];

/** Each menu's groups, for the native menu bar and the page's own menu alike. */
export const MENUS = {
  File: [
    ['chooseProject'],
    ['chooseData', 'chooseFolder'],
    ['saveAs', 'share'],
    ['exportModel', 'exportTable', 'saveReport'],
    ['closeProject'],
  ],
  View: [['showData', 'showPrepare', 'showTrain', 'showCompare', 'showPredict']],
  Run: [
    ['train', 'resume'],
    ['keepBest', 'cancelJob'],
  ],
} satisfies Record<string, ActionName[][]>;

export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'
>;

export function actionOfKeys(press: KeyPress, isMac: boolean): ActionName | undefined {
  const { ctrlKey, metaKey, shiftKey, altKey } = press;
  if (altKey || metaKey !== isMac || ctrlKey === isMac) return undefined;
  const key = keyOf(press).toUpperCase();
  // Some layouts need Shift for a full stop or a digit.
  const mindsShift = /^[A-Z]/.test(key);
  return actionNames.find((name) => {
    const { shortcut } = actions[name];
    if (shortcut?.key.toUpperCase() !== key || shortcut.isReserved) return false;
    return !mindsShift || shiftKey === (shortcut.shift ?? false);
  });
}

/** A digit goes by its place, as does a letter on a keyboard with another alphabet. */
function keyOf({ key, code }: KeyPress): string {
  const isByPlace = code.startsWith('Digit') || /^[^ -~]$/.test(key);
  return isByPlace ? code.replace(/^(Digit|Key)/, '') : key;
}

export function formatShortcut({ key, shift }: Shortcut, isMac: boolean): string {
  if (isMac) return `${shift ? '⇧' : ''}⌘${key === 'Enter' ? '↩' : key}`;
  return `Ctrl+${shift ? 'Shift+' : ''}${key}`;
}
