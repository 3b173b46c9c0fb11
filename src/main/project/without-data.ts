import { z } from 'zod';
import { logbookSchema, type Logbook } from '../../shared/autopilot.ts';
import type { Experiment } from '../../shared/experiment.ts';
import { receiptSchema, type Receipt } from '../../shared/receipt.ts';
import { SAME_ROWS_WARNING } from '../../shared/stack.ts';
import { SYNTHETIC_WARNING } from '../../shared/studies.ts';
import { counted } from '../../shared/wording.ts';
import type { Connection } from './connection.ts';
import type { Row } from './sharing.ts';
import { columnSummary, experiment, json, texts, toJson } from './stored-values.ts';

const LEFT_OUT = 'left out of this copy, as such messages can quote the data.';
const FAILURE = `The reason was ${LEFT_OUT}`;

/** The only warnings that are known to hold nothing of the data. */
const FIXED_WARNINGS = [SAME_ROWS_WARNING, SYNTHETIC_WARNING];

function rewritten<Value>(
  schema: z.ZodType<Value>,
  change: (value: Value) => unknown,
): z.ZodType<string> {
  return json(schema).transform((value) => toJson(change(value)));
}

function withoutFiles({ data, ...rest }: Experiment): object {
  const sources = Object.entries(data).map(
    ([name, { files, ...source }]) => [name, source] as const,
  );
  return { ...rest, data: Object.fromEntries(sources) };
}

/** Predicting reads new files as these were read: by their format, spellings and missing marks. */
function layoutOnly({ files, spellings, changes }: Receipt): Receipt {
  const layouts = files.slice(0, 1).map(({ sheet, sheets, ...file }) => ({ ...file, name: '' }));
  const marks = changes.filter(({ kind }) => kind === 'missingMark');
  return { files: layouts, spellings, changes: marks.map((mark) => ({ ...mark, examples: [] })) };
}

function fixedOnly(warnings: string[]): string[] {
  const kept = warnings.filter((each) => FIXED_WARNINGS.includes(each));
  const lost = warnings.length - kept.length;
  if (lost === 0) return kept;
  return [
    ...kept,
    `${counted(lost, 'warning')} of this run ${lost === 1 ? 'was' : 'were'} ${LEFT_OUT}`,
  ];
}

function withoutReasons({ decisions, ...rest }: Logbook): Logbook {
  return { ...rest, decisions: decisions.map((each) => each.replace(/ failed\. .*/s, ' failed.')) };
}

const emptied = z.unknown().transform(() => '[]');

/** What becomes of the columns that can quote cells or name files. The others stay as they are. */
const CHANGES: Record<string, z.ZodType<Row> | undefined> = {
  datasets: z.object({
    paths: emptied,
    files: emptied,
    fingerprint: z.unknown().transform(() => null),
    columns: rewritten(z.array(columnSummary), (columns) =>
      columns.map(({ name, type, missing }) => ({ name, type, missing })),
    ),
    warnings: emptied,
    receipt: rewritten(receiptSchema, layoutOnly),
  }),
  runs: z.object({
    experiment: rewritten(experiment, withoutFiles),
    warnings: rewritten(texts, fixedOnly),
    autopilot: rewritten(logbookSchema.nullable(), (logbook) => logbook && withoutReasons(logbook)),
  }),
  trials: z.object({ error: z.unknown().transform((error) => (error === null ? null : FAILURE)) }),
  draft: z.object({ experiment: rewritten(experiment, withoutFiles) }),
};

/** A row as it goes into a copy without data. */
export function withoutData(source: Connection, table: string, row: Row): Row {
  const changed = CHANGES[table]?.safeParse(row);
  if (changed?.error) throw source.damage(`a value in its ${table} is not valid`);
  return { ...row, ...changed?.data };
}
