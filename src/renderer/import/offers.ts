import type { Bridge, FileChoice, Uploader, UploadOptions } from '../../shared/bridge.ts';
import { chooseTables } from '../../shared/data-files.ts';
import { attempt, InputError, unwrap, type Outcome } from '../../shared/errors.ts';
import type { Origin } from '../../shared/table.ts';
import { fileName } from '../components/format.ts';

/** A little more than a preview reads of a file, and as many files as it opens. */
const START_BYTES = 5 * 2 ** 20;
const START_FILES = 8;

/** Files that the user has handed over, which the core may not be able to read yet. */
export interface Offer {
  names: string[];
  origin: Origin;
  /** Where the core can read them. A browser uploads them first. */
  paths(signal?: AbortSignal, onProgress?: (fraction: number) => void): Promise<string[]>;
  /** Copies of their first bytes, for a preview. Null if the whole takes hardly longer. */
  starts?(signal: AbortSignal): Promise<string[] | null>;
}

export interface Dropped {
  file: File;
  /** Set if the file is a folder. */
  folder: FileSystemDirectoryEntry | null;
}

/** Loose files, or those of one folder. */
interface Batch {
  folder?: string;
  files: File[];
}

export function offerPaths(paths: string[], origin: Origin): Offer {
  return { names: paths.map(fileName), origin, paths: () => Promise.resolve(paths) };
}

/** A transfer can be read only during its event. */
export function droppedIn(transfer: DataTransfer): Dropped[] {
  return [...transfer.items].flatMap((item) => {
    const file = item.getAsFile();
    const entry = item.webkitGetAsEntry();
    const folder = entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : null;
    return file ? [{ file, folder }] : [];
  });
}

export function offerDropped(bridge: Bridge, dropped: readonly Dropped[]): Offer {
  const names = dropped.map(({ file }) => file.name);
  if (bridge.uploader) {
    const batches = dropped.map(async ({ file, folder }): Promise<Batch> => {
      return folder ? { folder: folder.name, files: await filesIn(folder) } : { files: [file] };
    });
    return offerUploads(bridge.uploader, names, Promise.all(batches));
  }
  const paths = (): Promise<string[]> =>
    Promise.all(dropped.map(async ({ file }) => unwrap(await bridge.pathOf(file))));
  return { names, origin: 'disk', paths };
}

/** Shows the file dialog. Null if it is dismissed. */
export function chooseOffer(bridge: Bridge, kind: FileChoice): Promise<Outcome<Offer | null>> {
  const { uploader } = bridge;
  return attempt(async () => {
    if (!uploader) {
      const paths = unwrap(await bridge.chooseFiles(kind));
      return paths.length > 0 ? offerPaths(paths, 'disk') : null;
    }
    const files = await uploader.pick(kind);
    if (files.length === 0) return null;
    if (kind !== 'folder') {
      const names = files.map(({ name }) => name);
      return offerUploads(uploader, names, Promise.resolve([{ files }]));
    }
    const [folder] = files[0].webkitRelativePath.split('/');
    const direct = files.filter((file) => file.webkitRelativePath === `${folder}/${file.name}`);
    return offerUploads(uploader, [folder], Promise.resolve([{ folder, files: direct }]));
  });
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  try {
    // Each call gives only the next hundred entries.
    for (;;) {
      const entries = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
      if (entries.length === 0) return files;
      for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
        files.push(await new Promise<File>(entry.file.bind(entry)));
      }
    }
  } catch {
    throw new InputError(`Cannot read the folder ${folder.name}. Try "Choose a folder".`);
  }
}

/** In the order in which an import reads them. */
function tablesOf({ folder, files }: Batch): File[] {
  if (folder === undefined) return files;
  if (files.length === 0) throw new InputError(`The folder ${folder} has no files directly in it.`);
  const byName = new Map(files.map((file) => [file.name, file]));
  return chooseTables(folder, [...byName.keys()]).chosen.flatMap((name) => byName.get(name) ?? []);
}

function sizeOf(files: File[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

function offerUploads(uploader: Uploader, names: string[], listing: Promise<Batch[]>): Offer {
  return {
    names,
    origin: 'upload',

    async starts(signal) {
      const tables = (await listing).flatMap(tablesOf);
      const starts = tables
        .slice(0, START_FILES)
        .map((file) => new File([file.slice(0, START_BYTES)], file.name));
      if (sizeOf(tables) <= 2 * sizeOf(starts)) return null;
      return Promise.all(starts.map((file) => uploader.send(file, { signal })));
    },

    async paths(signal, onProgress) {
      const batches = await listing;
      const total = sizeOf(batches.flatMap(tablesOf));
      let sent = 0;
      const send = async (file: File, folder?: UploadOptions['folder']): Promise<string> => {
        const report = (bytes: number): void => onProgress?.((sent + bytes) / Math.max(1, total));
        const path = await uploader.send(file, { folder, signal, onProgress: report });
        sent += file.size;
        return path;
      };

      const paths: string[] = [];
      for (const batch of batches) {
        if (batch.folder === undefined) {
          for (const file of batch.files) paths.push(await send(file));
          continue;
        }
        const folder = await uploader.newFolder(batch.folder);
        const tables = new Set(tablesOf(batch));
        // Of a file that is not data, the name is enough for the receipt to say it was passed over.
        for (const file of batch.files) {
          await send(tables.has(file) ? file : new File([], file.name), folder);
        }
        paths.push(folder);
      }
      return paths;
    },
  };
}
