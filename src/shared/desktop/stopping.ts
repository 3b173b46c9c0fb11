import type { JobProgress } from '../progress.ts';

/** What a user should know before a job is stopped for the sake of something else. */
export function describeStopping({ kind, title }: JobProgress): string {
  const outcome =
    kind === 'train'
      ? 'The trials and models that have finished are saved, and you can resume the run later.'
      : 'If it is stopped, the project stays as it was before.';
  return `“${title}” is still going. ${outcome}`;
}
