import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { basename, dirname, extname, join } from 'node:path';
import { DATA_EXTENSIONS, PROJECT_EXTENSION, type FileChoice } from '../../../shared/bridge.ts';
import { exportFormatDescriptions, formatOfFile } from '../../../shared/export.ts';
import { projectsFolder } from '../../user-folders.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** What is saved besides tables, by extension. */
const DOCUMENT_TYPES = new Map([
  ['png', 'PNG image'],
  ['svg', 'SVG image'],
  ['html', 'Web page'],
  ['json', 'JSON'],
  ['js', 'JavaScript module'],
  ['mjs', 'JavaScript module'],
  ['onnx', 'ONNX model'],
  [PROJECT_EXTENSION, 'Cairn project'],
]);

/** The system's file dialogs. Left alone they always open in Downloads, so these remember. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  readonly #folders = { data: app.getPath('documents'), project: projectsFolder() };

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async chooseFiles(kind: FileChoice): Promise<string[]> {
    if (kind === 'folder') return this.#chooseFolder();
    const isData = kind === 'data';
    const filter = isData
      ? { name: 'Tables', extensions: DATA_EXTENSIONS }
      : { name: 'Cairn projects', extensions: [PROJECT_EXTENSION] };

    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      title: isData ? 'Import data' : 'Open a project',
      defaultPath: this.#folders[kind],
      filters: [filter, ALL_FILES],
      properties: isData ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (canceled || filePaths.length === 0) return [];

    this.#folders[kind] = dirname(filePaths[0]);
    return filePaths;
  }

  async chooseNewFile(title: string, suggestedName: string): Promise<string | null> {
    const kind = extname(suggestedName) === `.${PROJECT_EXTENSION}` ? 'project' : 'data';
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      title,
      defaultPath: join(this.#folders[kind], basename(suggestedName)),
      filters: [filterFor(suggestedName), ALL_FILES],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;

    this.#folders[kind] = dirname(filePath);
    return filePath;
  }

  /** Windows and Linux have no dialog that takes both files and folders. */
  async #chooseFolder(): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      title: 'Import a folder as one table',
      defaultPath: this.#folders.data,
      properties: ['openDirectory'],
    });
    if (canceled || filePaths.length === 0) return [];

    this.#folders.data = dirname(filePaths[0]);
    return filePaths;
  }
}

function filterFor(fileName: string): FileFilter {
  const extension = extname(fileName).slice(1);
  const name = DOCUMENT_TYPES.get(extension);
  if (name) return { name, extensions: [extension] };
  const { label, extensions } = exportFormatDescriptions[formatOfFile(fileName) ?? 'csv'];
  return { name: label, extensions };
}
