import type { Sighting } from '../../../shared/cell-evidence.ts';
import { counted, freeName, quoted } from '../../../shared/wording.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import { addSighting, citeCells } from '../sightings.ts';
import type { Opening, Source } from '../source.ts';
import { RecordFile } from './records.ts';

const HEADER_WORK = 1e7;

export async function openArff(file: TextFile, { job }: Opening): Promise<Source> {
  const header = await job.add({
    task: 'readArffHeader',
    input: file,
    label: `Opening ${file.name}`,
    family: 'data',
    work: HEADER_WORK,
  });
  const { attributes, warnings } = header;
  const records = new RecordFile(job, file, 'lines', header);
  const undeclared = new Map<number, Sighting>();
  let hasWeights = false;
  await records.survey(
    (range, traits) =>
      job.add({ task: 'surveyArff', input: { file, attributes, range }, ...traits }),
    (found) => {
      hasWeights ||= found.hasWeights;
      for (const [column, seen] of found.undeclared) {
        const earlier = undeclared.get(column);
        if (earlier) addSighting(earlier, seen);
        else undeclared.set(column, seen);
      }
    },
  );

  for (const [column, seen] of undeclared) {
    warnings.push(
      `${quoted(attributes[column].name)} has ${counted(seen.count, 'value')} outside its ` +
        `declared list (${citeCells(seen)}). Such values are kept as written.`,
    );
  }
  const declared = new Map(attributes.map(({ name, type }) => [name, type]));
  if (hasWeights) {
    const name = freeName('weight', (candidate) => declared.has(candidate));
    declared.set(name, 'number');
    warnings.push(
      `${file.name}: the weights of the rows are the column ${quoted(name)}, with 1 where a row ` +
        'has none. They do not weight a fit, so ignore that column when you train.',
    );
  }
  return records.toSource(
    { columns: [...declared.keys()], declared, detected: { format: 'arff' }, warnings },
    (range, plan, traits) =>
      job.add({ task: 'parseArff', input: { file, attributes, range, plan }, ...traits }),
  );
}
