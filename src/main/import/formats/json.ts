import type { Sighting } from '../../../shared/cell-evidence.ts';
import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { counted, formatCount, listed, quoted } from '../../../shared/wording.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import { addSighting, citeCells } from '../sightings.ts';
import { type Opening, type Source, WORK_PER_BYTE } from '../source.ts';
import { JsonColumns } from './json-columns.ts';
import { RecordFile } from './records.ts';

export async function openJson(file: TextFile, opening: Opening): Promise<Source> {
  const { job, options } = opening;
  const mostBytes = Math.min(file.end - file.start, importLimits.rowBytes);
  const traits = {
    label: `Opening ${file.name}`,
    family: 'data',
    work: mostBytes * WORK_PER_BYTE,
    memory: 4 * mostBytes,
  };
  const { rows, header, wrapper, detected, warnings } = await job.add({
    task: 'sniffJson',
    input: { file, options, scratchPath: opening.scratchPath() },
    ...traits,
  });

  const records = new RecordFile(job, rows.file, 'json', rows);
  const found = new JsonColumns(header);
  const repeated: Sighting = { count: 0, examples: [] };
  const after = await records.survey(
    (range, traits) => job.add({ task: 'surveyJson', input: { rows, range }, ...traits }),
    ({ leaves, repeatedKeys }) => {
      addSighting(repeated, repeatedKeys);
      if (found.add(leaves) <= importLimits.columns) return;
      throw new InputError(
        `The rows of ${file.name} make more than the limit of ` +
          `${formatCount(importLimits.columns)} columns. Leave some out, and check that the keys ` +
          'are names of columns, not ids or dates.',
      );
    },
  );
  const laterKeys = rows.file.isCut
    ? []
    : await job.add({ task: 'closeJson', input: { rows, after }, ...traits, work: 1e5 });

  if (wrapper) {
    const others = [...wrapper.before, ...laterKeys].map(quoted);
    const leftOut = others.length > 0 ? ` Left out: ${listed(others, 5)}.` : '';
    warnings.unshift(`${file.name}: the rows are those under ${quoted(wrapper.name)}.${leftOut}`);
  }
  if (repeated.count > 0) {
    warnings.push(
      `Found ${counted(repeated.count, 'repeat')} of a key within one object ` +
        `(${citeCells(repeated)}). The last value is kept.`,
    );
  }

  const { paths: columns, written } = found.conclude(file.name, warnings);
  const named = await job.add({
    task: 'nameJsonColumns',
    input: { file: file.name, written },
    ...traits,
    work: 1e5,
    memory: 0,
  });
  const source = await records.toSource(
    {
      columns: named.names,
      detected: { format: 'json', ...detected },
      warnings: [...warnings, ...named.warnings],
    },
    (range, plan, traits) =>
      job.add({ task: 'parseJson', input: { rows, range, columns, plan }, ...traits }),
  );
  if (columns.length === 0) {
    throw new InputError(`${file.name} has no rows with values. Choose a file with data.`);
  }
  return source;
}
