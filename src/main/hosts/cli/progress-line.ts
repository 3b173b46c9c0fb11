import type { JobProgress } from '../../../shared/progress.ts';
import { formatBytes } from '../../../shared/wording.ts';
import { visible } from './terminal.ts';

type Progress = Pick<JobProgress, 'title' | 'fraction' | 'secondsLeft' | 'memoryBytes'>;

const BAR_CELLS = 20;
const CLEAR_LINE = '\r\x1b[K';

function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** Narrower than the terminal, because a line that wraps cannot be written over. */
export function formatProgress(job: Progress, width: number): string {
  const filled = Math.round(job.fraction * BAR_CELLS);
  const parts = [
    `[${'#'.repeat(filled).padEnd(BAR_CELLS, '.')}] ${Math.floor(job.fraction * 100)}%`,
    ...(job.secondsLeft === null ? [] : [`${formatDuration(job.secondsLeft)} left`]),
    formatBytes(job.memoryBytes),
    visible(job.title),
  ];
  return parts.join('  ').slice(0, width - 1);
}

/** Keeps one line of a terminal up to date, and wipes it when the job ends. A log gets nothing. */
export function showProgress(job: Progress | null): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return;
  stderr.write(CLEAR_LINE + (job ? formatProgress(job, stderr.columns || 80) : ''));
}

export function showCopying(fraction: number | null): void {
  const rest = { title: 'Copying', secondsLeft: null, memoryBytes: process.memoryUsage.rss() };
  showProgress(fraction === null ? null : { fraction, ...rest });
}
