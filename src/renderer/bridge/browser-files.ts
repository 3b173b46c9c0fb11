import { DATA_EXTENSIONS, PROJECT_EXTENSION, type FileChoice } from '../../shared/bridge.ts';

/** Shows the browser's file dialog. No files come back when it is dismissed. */
export function pickFiles(kind: FileChoice): Promise<File[]> {
  const extensions = kind === 'data' ? DATA_EXTENSIONS : [PROJECT_EXTENSION];
  const input = document.createElement('input');
  input.type = 'file';
  input.hidden = true;
  input.multiple = kind === 'data';
  if (kind === 'folder') input.webkitdirectory = true;
  else input.accept = extensions.map((extension) => `.${extension}`).join(',');

  return new Promise((resolve) => {
    const finish = (): void => {
      input.remove();
      resolve(Array.from(input.files ?? []));
    };
    input.addEventListener('change', finish);
    input.addEventListener('cancel', finish);
    // Safari sends no events to an input that is outside the document.
    document.body.append(input);
    input.click();
  });
}

/**
 * Has the browser ask before the page is left, until the work ends. Only an upload needs it: a job
 * runs in the server, and goes on without the page.
 */
export async function holdingPage<Result>(work: Promise<Result>): Promise<Result> {
  const ask = (event: Event): void => event.preventDefault();
  window.addEventListener('beforeunload', ask);
  try {
    return await work;
  } finally {
    window.removeEventListener('beforeunload', ask);
  }
}

export function startDownload(address: string, name: string): void {
  const link = document.createElement('a');
  link.href = address;
  link.download = name;
  link.click();
}
