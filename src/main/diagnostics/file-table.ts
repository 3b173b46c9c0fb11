import { resolve } from 'node:path';
import type { Chunk, StoredTable } from '../../shared/chunks.ts';
import type { Dataset } from '../../shared/table.ts';
import { optionsForPrediction } from '../api/prediction-options.ts';
import { describeFiles } from '../api/tables.ts';
import { importFiles } from '../import/import-files.ts';
import { previewFiles } from '../import/preview.ts';
import type { BlobFile, BlobHandle } from '../recipe/blob-file.ts';
import type { Job } from '../scheduler/job.ts';

/** Reads files into `scratch`, with the options and the types of the table that a model learned from. */
export async function readAsTable(
  job: Job,
  paths: string[],
  trainedOn: Dataset,
  scratch: BlobFile,
): Promise<StoredTable> {
  const trainedNames = trainedOn.columns.map(({ name }) => name);
  const given = await optionsForPrediction(job, paths, trainedOn, trainedNames, []);
  const preview = await previewFiles(job, paths, given);
  const present = new Set(preview.columns.map(({ name }) => name));
  const columns = trainedOn.columns
    .filter(({ name, missing }) => present.has(name) && missing < trainedOn.rows)
    .map(({ name, type }) => ({ ...given.columns?.find((own) => own.name === name), name, type }));
  const options = { ...given, columns };

  const chunks: { rows: number; handles: BlobHandle[] }[] = [];
  const put = (index: number, chunk: Chunk): void => {
    chunks[index] = { rows: chunk.rows, handles: chunk.columns.map((blob) => scratch.put(blob)) };
  };
  const { head, ...contents } = await importFiles(job, paths, options, { put });
  const files = preview.files.map((file) => resolve(file));
  return {
    dataset: {
      id: 0,
      name: describeFiles(paths),
      origin: 'disk',
      hasRows: true,
      paths,
      files,
      options,
      ...contents,
    },
    chunkRows: chunks.map(({ rows }) => rows),
    read: (index, places) => ({
      rows: chunks[index].rows,
      columns: places.map((place) => chunks[index].handles[place]()),
    }),
  };
}
