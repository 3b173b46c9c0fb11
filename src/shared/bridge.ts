import type { ActionName } from './desktop/actions.ts';
import type { Outcome } from './errors.ts';
import type { AppEvent, RequestInput, RequestName, Responses } from './requests.ts';

export type FileChoice = 'data' | 'folder' | 'project';

/** The requests that write a file at their `path`, with the titles of their dialogs. */
export const SAVING_TITLES = {
  'prediction.save': 'Save predictions',
  'export.table': 'Export the prepared table',
  'export.legend': 'Save the legend',
  'model.export': 'Export the model',
  'report.save': 'Save the report',
  'chart.save': 'Save the chart',
  'table.save': 'Save the table',
  'project.move': 'Save the project as',
  'project.share': 'Share a copy of the project',
} satisfies Partial<Record<RequestName, string>>;

export type SavingRequest = keyof typeof SAVING_TITLES;

export const savingRequests = Object.keys(SAVING_TITLES) as SavingRequest[];

export interface Saved<Answer> {
  /** The file's path, or in a browser its name. */
  place: string;
  answer: Answer;
}

export interface UploadOptions {
  /** From `newFolder`. Without it, the file lies alone. */
  folder?: string;
  signal?: AbortSignal;
  onProgress?: (bytesSent: number) => void;
}

/** A browser tells no paths, so there the core can read only the copies that the page sends it. */
export interface Uploader {
  /** For a folder, all the files under it. None come back when the dialog is dismissed. */
  pick(kind: FileChoice): Promise<File[]>;
  newFolder(name: string): Promise<string>;
  /** Gives the copy's path. */
  send(file: File, options?: UploadOptions): Promise<string>;
}

/**
 * All that the page can do. Electron's preload exposes one as `window.cairn`; without it the page
 * builds one over HTTP. Values are copied, so a Svelte proxy must be snapshotted first.
 */
export interface Bridge {
  request<Name extends RequestName>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<Responses[Name]>>;
  /** Returns the function that stops listening. */
  listen(listener: (event: AppEvent) => void): () => void;
  /** The path at which the core can read a dropped file. A browser uploads it first. */
  pathOf(file: File): Promise<Outcome<string>>;
  /** Shows the system's file dialog. No paths come back when it is dismissed. */
  chooseFiles(kind: FileChoice): Promise<Outcome<string[]>>;
  /** Asks the user where a file should go, and has the request write it. Null if dismissed. */
  save<Name extends SavingRequest>(
    name: Name,
    input: Omit<RequestInput<Name>, 'path'>,
    suggestedName: string,
  ): Promise<Outcome<Saved<Responses[Name]> | null>>;
  /** Only in Electron: enables these items of the native menus, and no others. */
  enableActions?(names: ActionName[]): void;
  /** Only in a browser. */
  uploader?: Uploader;
}

export const PROJECT_EXTENSION = 'cairn';

/** For file dialogs. Contents, not names, decide how a file is read. */
export const DATA_EXTENSIONS = [
  ...['csv', 'tsv', 'tab', 'psv', 'txt', 'dat', 'data', 'test', 'gz', 'zip', 'xlsx', 'xlsm'],
  ...['parquet', 'pq', 'arrow', 'arrows', 'feather', 'ipc', 'json', 'jsonl', 'ndjson'],
  ...['arff', 'libsvm', 'svm'],
];
