// Runs under plain Node: this is the command line's side of opening the window.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ElectronUnavailable } from './binary.ts';
import { formatStartOptions, type StartOptions } from './start-options.ts';

/** What Chromium or the system's loader says when it gives up before showing a window. */
const START_FAILURES: [RegExp, string][] = [
  [
    /SUID sandbox helper|No usable sandbox|Failed to move to new namespace/,
    'the system blocks its sandbox',
  ],
  [/Running as root without --no-sandbox/, 'its sandbox does not run as root'],
  [/Missing X server|Failed to connect to Wayland|cannot open display/, 'there is no display'],
  [/error while loading shared libraries|GLIBC_[\d.]+' not found/, 'a system library is missing'],
];

const KEPT_CHARACTERS = 16_000;

export function hasDisplay(): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY);
}

/** Resolves when the app has ended. The signal asks it to quit. */
export async function runElectron(
  binary: string,
  { root, ...options }: StartOptions & { root: string },
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const startArguments = formatStartOptions({ ...options, parent: process.pid });
  const electron = spawn(binary, [root, ...startArguments], {
    // Editors built on Electron leave this set in their terminals, and it turns the window off.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', process.stderr, 'pipe'],
  });
  signal.addEventListener('abort', () => electron.kill());

  // Chromium is noisy when all is well, so what it says is shown only after a failure.
  let log = '';
  electron.stderr.setEncoding('utf8').on('data', (text: string) => {
    log = (log + text).slice(-KEPT_CHARACTERS);
  });

  try {
    await once(electron, 'close');
  } catch {
    throw new ElectronUnavailable('the system will not run it');
  }
  if (electron.exitCode === 0 || signal.aborted) return;

  const known = START_FAILURES.find(([pattern]) => pattern.test(log));
  if (known) throw new ElectronUnavailable(known[1]);

  const ending = electron.signalCode ?? `exit code ${electron.exitCode}`;
  throw new Error(`Electron ended with ${ending}. "cairn serve" works without it.\n${log}`.trim());
}
