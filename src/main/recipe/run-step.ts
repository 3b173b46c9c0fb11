import type { Step, StepPlan } from '../../shared/steps/description.ts';
import { applyPlan } from '../../shared/steps/plan.ts';
import { describeStep } from '../../shared/steps/registry.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import type { Aid, Tally } from '../../workers/row-steps/row-step.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { BlobFile } from './blob-file.ts';
import { findDuplicates } from './duplicates.ts';
import type { StepOutcome } from './stage-cache.ts';
import { ColumnWriter, Stage } from './stage.ts';

/** Rough nanoseconds to decode or encode a cell. */
export const WORK_PER_CELL = 20;
const MOST_EXAMPLES = 3;

export interface StepRun {
  key: string;
  input: Stage;
  step: Step;
  plan: StepPlan;
  /** The table that a join looks in. */
  other: Stage | null;
  /** The nanoseconds of work that follow this step. */
  workAfter: number;
}

export function workOf(
  { reads, writes = [], filters }: StepPlan,
  rows: number,
  columns: number,
): number {
  return rows * WORK_PER_CELL * (filters ? 2 * columns : reads.length + writes.length);
}

/** Runs one step over a table. Only a few chunks are in memory at once. */
export async function runStep(job: Job, run: StepRun): Promise<StepOutcome> {
  const { key, input, step, plan } = run;
  const { dataset, chunkRows } = input;
  if (!plan.filters && !plan.writes?.length) {
    return { stage: new Stage(key, dataset, applyPlan(input.columns, plan), chunkRows), notes: [] };
  }

  const writer = new ColumnWriter(plan.filters ? input.columns : plan.writes!);
  const scratch = new BlobFile();
  const tallies = new Map<string, Tally>();
  try {
    const lookup = run.other ? await packOther(job, run.other, plan, tallies) : undefined;
    const lookupAid = lookup && { key, bytes: share(lookup) };
    const read = input.placesOf(plan.reads);
    const repeatsAt =
      step.step === 'dropDuplicates' ? await findDuplicates(job, input, read, scratch) : null;
    const aidAt = (chunk: number): Aid | undefined =>
      repeatsAt ? { key, bytes: repeatsAt(chunk) } : lookupAid;

    const sent = plan.filters ? [...input.columns.keys()] : read;
    const places = repeatsAt ? [] : plan.filters ? read : [...read.keys()];
    const types = read.map((place) => input.columns[place].type);
    const work = (rows: number): number => workOf(plan, rows, input.columns.length);
    let rowsSent = 0;
    await inOrder(
      chunkRows.keys(),
      job.threads + 2,
      (index) => {
        const order = { step, plan, places, types, firstRow: rowsSent, tableRows: dataset.rows };
        rowsSent += chunkRows[index];
        job.expect(run.workAfter + work(dataset.rows - rowsSent));
        return job.add({
          task: 'runRowStep',
          input: () => ({ ...order, chunk: input.read(index, sent), aid: aidAt(index) }),
          label: describeStep(step.step).label,
          family: 'data',
          work: work(chunkRows[index]),
        });
      },
      (output) => {
        writer.add(output);
        addTallies(tallies, output.tallies);
      },
    );

    const written = writer.finish();
    const columns = plan.filters ? written : applyPlan(input.columns, plan, (at) => written[at]);
    const stage = new Stage(key, dataset, columns, writer.chunkRows);
    return { stage, notes: describeTallies(tallies), lookup };
  } catch (error) {
    writer.file.discard();
    throw error;
  } finally {
    scratch.discard();
  }
}

async function packOther(
  job: Job,
  other: Stage,
  plan: StepPlan,
  tallies: Map<string, Tally>,
): Promise<Uint8Array> {
  const { table, columns } = plan.lookup!;
  const places = other.placesOf(columns);
  const packed = await job.add({
    task: 'packLookup',
    input: () => ({
      table,
      chunks: other.chunkRows.map((_, index) => other.read(index, places)),
      keyType: other.columns[places[0]].type,
    }),
    label: `Reading ${table}`,
    family: 'data',
    work: other.dataset.rows * (200 + places.length * WORK_PER_CELL),
  });
  addTallies(tallies, packed.tallies);
  return packed.bytes;
}

/** A copy in shared memory, which can be given to any number of tasks at no cost. */
export function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

export function addTallies(into: Map<string, Tally>, later: Map<string, Tally>): void {
  for (const [label, { count, examples }] of later) {
    const earlier = into.get(label) ?? { count: 0, examples: [] };
    const all = [...new Set([...earlier.examples, ...examples])];
    into.set(label, { count: earlier.count + count, examples: all.slice(0, MOST_EXAMPLES) });
  }
}

/** In order of label, since the order in which they were first met depends on the chunks. */
export function describeTallies(tallies: Map<string, Tally>): string[] {
  return [...tallies.keys()].sort().map((label) => {
    const { count, examples } = tallies.get(label)!;
    const some = examples.length > 0 ? ` (${examples.map(quoted).join(', ')})` : '';
    return `${label}: ${formatCount(count)}${some}.`;
  });
}
