import type { StoredTable } from '../../shared/chunks.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';
import type { BlobFile, BlobHandle } from './blob-file.ts';

const PARTITION_ROWS = 1_000_000;

/**
 * Finds the rows that repeat an earlier one in these columns, and gives each chunk's. The rows'
 * hashes wait in `scratch`, and are compared one partition at a time.
 */
export async function findDuplicates(
  job: Job,
  table: StoredTable,
  places: number[],
  scratch: BlobFile,
  partitionRows = PARTITION_ROWS,
): Promise<(chunk: number) => Uint8Array> {
  const { chunkRows, dataset } = table;
  const partitions = Math.ceil(dataset.rows / partitionRows);
  const traits = { label: 'Finding duplicates', family: 'data' };
  const putAll = (lists: Uint8Array[]): BlobHandle[] => lists.map((list) => scratch.put(list));

  const byChunk: BlobHandle[][] = [];
  await inOrder(
    chunkRows.keys(),
    job.threads + 2,
    (index) =>
      job.add({
        task: 'hashRows',
        input: () => ({ chunk: table.read(index, places), partitions }),
        work: chunkRows[index] * places.length * 30,
        ...traits,
      }),
    (lists) => void byChunk.push(putAll(lists)),
  );

  const byPartition: BlobHandle[][] = [];
  await inOrder(
    Array(partitions).keys(),
    job.threads,
    (partition) =>
      job.add({
        task: 'findRepeats',
        input: () => ({ lists: byChunk.map((handles) => handles[partition]()) }),
        work: (dataset.rows / partitions) * 60,
        memory: partitionRows * 100,
        ...traits,
      }),
    (lists) => void byPartition.push(putAll(lists)),
  );
  return (chunk) => new Uint8Array(Buffer.concat(byPartition.map((handles) => handles[chunk]())));
}
