import envPaths from 'env-paths';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROJECT_EXTENSION } from '../shared/bridge.ts';
import { freeName } from '../shared/wording.ts';

/** At four bytes each, this many still fit in a file name with its number and `-journal`. */
const LONGEST_NAME = 56;

/** With a home, given or in CAIRN_HOME, Cairn keeps everything under it. */
function underHome(home: string | undefined, folder: string): string | null {
  const root = home ?? process.env.CAIRN_HOME;
  return root ? resolve(root, folder) : null;
}

export function settingsFolder(home?: string): string {
  return underHome(home, 'settings') ?? envPaths('cairn', { suffix: '' }).config;
}

export function logFolder(home?: string): string {
  return underHome(home, 'logs') ?? envPaths('cairn', { suffix: '' }).log;
}

/** Where a project goes when the user has not said. The folder may not exist yet. */
export function projectsFolder(home?: string): string {
  return underHome(home, 'projects') ?? join(documentsFolder(), 'Cairn');
}

/** A path in the projects folder at which there is no file, named as nearly as any system allows. */
export function freeProjectPath(name: string, home?: string): string {
  const allowed = [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')].slice(0, LONGEST_NAME).join('');
  const stem = allowed
    .replace(/^[. ]+|[. ]+$/g, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_');
  const pathOf = (candidate: string): string =>
    join(projectsFolder(home), `${candidate}.${PROJECT_EXTENSION}`);
  return pathOf(freeName(stem || 'Project', (candidate) => existsSync(pathOf(candidate))));
}

/** Linux desktops name the folder in the user's language, and say so in `user-dirs.dirs`. */
function documentsFolder(): string {
  const list = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'user-dirs.dirs');
  const lines = process.platform === 'linux' && existsSync(list) ? readFileSync(list, 'utf8') : '';
  const named = /^XDG_DOCUMENTS_DIR="(.+)"$/m.exec(lines)?.[1];
  return named?.replace(/^\$HOME/, () => homedir()) ?? join(homedir(), 'Documents');
}
