import { counted, formatBytes } from '../wording.ts';

export const CHECK_TITLES = {
  threads: 'Threads',
  sqlite: 'SQLite',
  zstd: 'zstd',
  simd: 'SIMD',
  sharedMemory: 'Shared memory',
  files: 'Cairn’s files',
  folders: 'Your folders',
};

export type CheckName = keyof typeof CHECK_TITLES;

export interface Check {
  name: CheckName;
  ok: boolean;
  /** What was done, or what went wrong. */
  detail: string;
  /** Null if it passed. */
  advice: string | null;
}

/** The process that Cairn runs in, and where it keeps things. */
export interface HostFacts {
  versions: { cairn: string; node: string; electron: string | null };
  system: { platform: string; release: string; arch: string; cores: number; memoryBytes: number };
  /** What the next job may use. */
  limits: { threads: number; memoryBytes: number };
  paths: {
    installation: string;
    projects: string;
    settings: string;
    log: string;
    temporary: string;
  };
}

export interface Checkup extends HostFacts {
  ok: boolean;
  checks: Check[];
  warnings: string[];
}

export function describeHost({ versions, system, limits, paths }: HostFacts): [string, string][] {
  const electron = versions.electron === null ? '' : `Electron ${versions.electron}, `;
  return [
    ['Cairn', `${versions.cairn}, on ${electron}Node ${versions.node}`],
    ['System', `${system.platform} ${system.release}, ${system.arch}`],
    ['Computer', `${counted(system.cores, 'core')}, ${formatBytes(system.memoryBytes)} of memory`],
    [
      'Jobs use',
      `${counted(limits.threads, 'thread')}, ${formatBytes(limits.memoryBytes)} for fits`,
    ],
    ['Installed in', paths.installation],
    ['New projects', paths.projects],
    ['Settings', paths.settings],
    ['Log', paths.log],
    ['Temporary', paths.temporary],
  ];
}

export function verdictOf({ checks }: Checkup): string {
  const failed = checks.filter(({ ok }) => !ok).length;
  if (failed === 0) return `All ${checks.length} checks passed.`;
  return `${failed} of ${checks.length} checks failed.`;
}

/** For a terminal or a bug report. */
export function formatCheckup(checkup: Checkup): string[] {
  const line = (mark: string, title: string, text: string): string =>
    `${mark.padEnd(8)}${title.padEnd(15)}${text}`;
  return [
    ...checkup.checks.flatMap(({ name, ok, detail, advice }) => [
      line(ok ? 'ok' : 'FAILED', CHECK_TITLES[name], detail),
      ...(advice === null ? [] : [line('', '', advice)]),
    ]),
    '',
    ...describeHost(checkup).map(([label, text]) => `${label.padEnd(14)}${text}`),
    '',
    ...checkup.warnings.map((warning) => `Warning: ${warning}`),
    verdictOf(checkup),
  ];
}
