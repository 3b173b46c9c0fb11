import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type LaunchOptions } from '@playwright/test';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--disable-sync',
  '--disable-quic',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** How to launch CHROME_PATH, else a Chrome that is installed, else the one that npm brought. */
export async function findBrowser(): Promise<LaunchOptions> {
  const installed = process.env.CHROME_PATH ?? usualPlaces().find((path) => existsSync(path));
  if (installed) return { executablePath: installed, args: OFFLINE };

  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_PATH.');
  }
  return unpackChromium();
}

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const onWindows = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
    .filter((folder) => folder !== undefined)
    .flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]);

  return [
    ...COMMANDS.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...onWindows,
    chromium.executablePath(),
  ];
}

/** The package's own arguments are not used: they turn off the web security that is under test. */
async function unpackChromium(): Promise<LaunchOptions> {
  const { default: packed } = await import('@sparticuz/chromium');
  const executablePath = await packed.executablePath();

  // A bare system lacks NSS and fonts. The package has both, but uses them only on AWS Lambda.
  const env = { ...process.env };
  if (spawnSync(executablePath, ['--version']).status !== 0)
    env.LD_LIBRARY_PATH = unpackLibraries();
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH = join(tmpdir(), 'fonts');

  return { executablePath, args: [...OFFLINE, '--disable-gpu'], env };
}

function unpackLibraries(): string {
  const root = join(import.meta.dirname, '..', '..');
  const archive = readFileSync(join(root, 'node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
  const folder = join(root, '.cache', 'chromium');
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xf', '-', '-C', folder], { input: brotliDecompressSync(archive) });
  return join(folder, 'lib');
}
