import { InputError } from '../../../shared/errors.ts';
import type { ColumnType } from '../../../shared/table.ts';
import type { LibsvmShape } from '../../../workers/import/libsvm/rows.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import type { Opening, Source } from '../source.ts';
import { RecordFile } from './records.ts';

const FEATURE = /^feature(?:0|[1-9]\d*)$/;

/** A feature is named after its index as written, so files agree whichever indices they use. */
export async function openLibsvm(file: TextFile, { job }: Opening): Promise<Source> {
  const records = new RecordFile(job, file, 'lines', { start: file.start, firstLine: 1 });
  const shape: LibsvmShape = { first: 1, last: -1, hasQuery: false, hasTextLabels: false, rows: 0 };
  await records.survey(
    (range, traits) => job.add({ task: 'surveyLibsvm', input: { file, range }, ...traits }),
    (found) => {
      if (found.first === 0) shape.first = 0;
      shape.last = Math.max(shape.last, found.last);
      shape.hasQuery ||= found.hasQuery;
      shape.hasTextLabels ||= found.hasTextLabels;
      shape.rows += found.rows;
    },
  );
  if (shape.rows === 0 && !file.isCut) {
    throw new InputError(`${file.name} has no rows. Choose a file with data.`);
  }

  const features = Array.from(
    { length: Math.max(0, shape.last - shape.first + 1) },
    (_, place) => `feature${shape.first + place}`,
  );
  const declared = new Map<string, ColumnType>(features.map((name) => [name, 'number']));
  declared.set('label', shape.hasTextLabels ? 'text' : 'number');
  const source = await records.toSource(
    {
      columns: ['label', ...(shape.hasQuery ? ['qid'] : []), ...features],
      declared,
      detected: { format: 'libsvm' },
      warnings: shape.hasTextLabels
        ? [`${file.name}: some labels are not single numbers, so "label" is text.`]
        : [],
    },
    (range, plan, traits) =>
      job.add({ task: 'parseLibsvm', input: { file, range, shape, plan }, ...traits }),
  );
  source.addImplied = (names) => {
    const present = new Set(source.columns);
    const implied = [...new Set(names)].filter((name) => FEATURE.test(name) && !present.has(name));
    for (const name of implied) declared.set(name, 'number');
    source.columns = [...source.columns, ...implied];
  };
  return source;
}
