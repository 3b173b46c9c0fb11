import { randomUUID } from 'node:crypto';
import { open } from 'node:fs/promises';
import { toLine } from '../../shared/csv.ts';
import { explainFileError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Prediction } from '../../shared/results.ts';
import type { Cell } from '../../shared/table.ts';
import { freeName } from '../../shared/wording.ts';
import type { Tally } from '../../workers/row-steps/row-step.ts';
import { readColumns } from '../import/read-columns.ts';
import type { Replay } from '../recipe/replay.ts';
import { addTallies, describeTallies, share } from '../recipe/run-step.ts';
import type { Job } from '../scheduler/job.ts';

export interface PredictionOrder {
  blob: Uint8Array;
  memberBlobs: Uint8Array[];
  classes: string[] | null;
  /** Only for two classes. Without it, the likeliest class is predicted. */
  threshold?: number;
  replay: Replay;
  files: string[];
  options: ImportOptions;
  /** Columns to copy, exactly as they are written. */
  keep: string[];
  outFile: string;
}

const HEAD_ROWS = 100;

/** Writes a CSV with a row for each row of the files, in order. */
export async function predictFiles(
  job: Job,
  { blob, memberBlobs, classes, threshold, replay, files, options, keep, outFile }: PredictionOrder,
): Promise<Omit<Prediction, 'model' | 'files' | 'threshold'>> {
  const model = { key: randomUUID(), blob: share(blob), memberBlobs: memberBlobs.map(share) };
  const modelBytes = memberBlobs.reduce((sum, member) => sum + member.length, blob.length);
  const kept = [...new Set(keep)];
  const particulars = classes?.map((label) => `probability_${label}`) ?? ['lower', 'upper'];
  const answers = ['prediction', ...particulars, 'note'];
  const columns = [...renameClashes(kept, answers), ...answers];
  const { sources, steps } = replay;
  const wanted = [...sources, ...kept.map((name) => ({ name, type: 'verbatim' as const }))];
  const refuse = (error: unknown): never => {
    throw explainFileError(error, 'write', outFile);
  };

  const head: Cell[][] = [];
  const tallies = new Map<string, Tally>();
  let noted = 0;
  let rowsSent = 0;
  const output = await open(outFile, 'w').catch(refuse);
  let written = output.appendFile(toLine(columns)).catch(refuse);
  try {
    const { rows, fileColumns, warnings } = await readColumns(
      job,
      files,
      options,
      wanted,
      (chunk) => {
        const predicted = job.add({
          task: 'predictChunk',
          input: {
            model,
            chunk,
            sources: sources.map(({ name }) => name),
            steps,
            threshold: threshold ?? null,
            headRows: Math.max(0, HEAD_ROWS - rowsSent),
          },
          label: 'Predicting',
          family: 'data',
          work: chunk.rows * (1000 + Math.sqrt(modelBytes)),
          takesHelp: true,
        });
        rowsSent += chunk.rows;
        written = written.then(async () => {
          const result = await predicted;
          head.push(...result.head);
          noted += result.noted;
          addTallies(tallies, result.tallies);
          await output.appendFile(result.bytes).catch(refuse);
        });
        return written;
      },
    );
    await written;
    warnings.push(...describeTallies(tallies));
    return { rows, inputColumns: fileColumns, columns, head, noted, warnings };
  } finally {
    written.catch(() => undefined);
    await output.close();
  }
}

/** A kept column called `note` must not be mistaken for the answer's. */
function renameClashes(kept: readonly string[], answers: readonly string[]): string[] {
  const isTaken = (name: string): boolean => answers.includes(name) || kept.includes(name);
  return kept.map((name) => (answers.includes(name) ? freeName(name, isTaken) : name));
}
