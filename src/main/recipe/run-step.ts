import { InputError } from '../../shared/errors.ts';
import type { StepPlan } from '../../shared/steps/description.ts';
import { nameStep, type PlannedStep } from '../../shared/steps/plan.ts';
import { rearrange } from '../../shared/steps/rearrange.ts';
import { describeStep } from '../../shared/steps/registry.ts';
import { formatCount, quoted } from '../../shared/wording.ts';
import type { ReadyStep, Tally } from '../../workers/row-steps/row-step.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import { BlobFile } from './blob-file.ts';
import { findDuplicates } from './duplicates.ts';
import type { StepOutcome } from './stage-cache.ts';
import { ColumnWriter, Stage, type StageColumn } from './stage.ts';

/** Rough nanoseconds to decode or encode a cell. */
export const WORK_PER_CELL = 20;
const MOST_EXAMPLES = 3;

/** A step that runs, with the key of the table after it, and the table that it looks in. */
export interface Link extends PlannedStep {
  plan: StepPlan;
  key: string;
  other: Stage | null;
  /** What an earlier run packed of that table, in its place. */
  saved?: Uint8Array;
}

export function workOf({ plan, before }: Link, rows: number): number {
  const { reads, writes = [], filters } = plan;
  return rows * WORK_PER_CELL * (filters ? 2 * before.length : reads.length + writes.length);
}

export function readyStep({ index, step, plan, before }: PlannedStep): ReadyStep {
  const types = new Map(before.map(({ name, type }) => [name, type]));
  return {
    name: nameStep({ index, step }),
    step,
    plan: plan!,
    types: plan!.reads.map((name) => types.get(name)!),
  };
}

/**
 * Runs consecutive steps over a table in one pass, with only a few chunks in memory at once.
 * `workAfter` is the nanoseconds of work that follow them.
 */
export async function runChain(
  job: Job,
  input: Stage,
  chain: Link[],
  workAfter: number,
): Promise<StepOutcome> {
  const { dataset, chunkRows } = input;
  const { key, after } = chain.at(-1)!;
  const { passed, sent } = traceColumns(input, chain);
  const filters = chain.some(({ plan }) => plan.filters);
  const wanted = after.filter(({ name }) => filters || !passed.has(name));
  const writer = new ColumnWriter(wanted);
  const scratch = new BlobFile();
  const tallies = chain.map(() => new Map<string, Tally>());
  const rows = chain.map(() => (wanted.length > 0 ? 0 : dataset.rows));
  try {
    const lookups = await Promise.all(chain.map((link, at) => packOther(job, link, tallies[at])));
    const steps = chain.map((link, at): ReadyStep => {
      const bytes = lookups[at];
      return { ...readyStep(link), aid: bytes && { key: link.key, bytes: share(bytes) } };
    });
    const repeatsAt =
      chain[0].step.step === 'dropDuplicates'
        ? await findDuplicates(job, input, input.placesOf(chain[0].plan.reads), scratch)
        : null;
    const stepsAt = (chunk: number): ReadyStep[] =>
      repeatsAt ? steps.with(0, { ...steps[0], aid: { key, bytes: repeatsAt(chunk) } }) : steps;

    const places = input.placesOf(sent);
    const work = (count: number): number =>
      chain.reduce((sum, link) => sum + workOf(link, count), 0);
    const order = { names: sent, wanted: wanted.map(({ name }) => name), tableRows: dataset.rows };
    let rowsSent = 0;
    await inOrder(
      wanted.length > 0 ? chunkRows.keys() : [],
      job.threads + 2,
      (index) => {
        const firstRow = rowsSent;
        rowsSent += chunkRows[index];
        job.expect(workAfter + work(dataset.rows - rowsSent));
        return job.add({
          task: 'runRowSteps',
          input: () => ({
            ...order,
            firstRow,
            steps: stepsAt(index),
            chunk: input.read(index, places),
          }),
          label: chain.length > 1 ? 'Running the steps' : describeStep(chain[0].step.step).label,
          family: 'data',
          work: work(chunkRows[index]),
        });
      },
      (output) => {
        writer.add(output);
        output.steps.forEach((step, at) => {
          rows[at] += step.rows;
          addTallies(tallies[at], step.tallies);
        });
      },
    );

    const written = new Map(writer.finish().map((column) => [column.name, column]));
    const columns = after.map(({ name }) => written.get(name) ?? { ...passed.get(name)!, name });
    return {
      stage: new Stage(key, dataset, columns, filters ? writer.chunkRows : chunkRows),
      steps: chain.map((_, at) => ({
        rows: rows[at],
        notes: describeTallies(tallies[at]),
        lookup: lookups[at],
      })),
    };
  } catch (error) {
    writer.file.discard();
    throw error;
  } finally {
    scratch.discard();
  }
}

/** The input's columns that no step changes, by their last names; and those that workers need. */
function traceColumns(
  input: Stage,
  chain: Link[],
): { passed: Map<string, StageColumn>; sent: string[] } {
  const passed = new Map(input.columns.map((column) => [column.name, column]));
  const sent = new Set<string>();
  for (const { plan } of chain) {
    const reads = plan.filters === 'byPlace' ? [] : plan.reads;
    for (const name of reads) if (passed.has(name)) sent.add(passed.get(name)!.name);
    rearrange(passed, plan, () => undefined);
  }
  if (chain.some(({ plan }) => plan.filters))
    for (const { name } of passed.values()) sent.add(name);
  return { passed, sent: [...sent] };
}

async function packOther(
  job: Job,
  link: Link,
  tallies: Map<string, Tally>,
): Promise<Uint8Array | undefined> {
  const { other, plan } = link;
  if (!other) return link.saved;
  const { table, columns } = plan.lookup!;
  const places = other.placesOf(columns);
  const packed = await job
    .add({
      task: 'packLookup',
      input: () => ({
        table,
        chunks: other.chunkRows.map((_, index) => other.read(index, places)),
        keyType: other.columns[places[0]].type,
      }),
      label: `Reading ${table}`,
      family: 'data',
      work: other.dataset.rows * (200 + places.length * WORK_PER_CELL),
    })
    .catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError(`${nameStep(link)}: ${error.message}`)
        : error;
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
