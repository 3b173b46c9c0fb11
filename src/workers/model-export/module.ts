import { readFile } from 'node:fs/promises';
import { InputError } from '../../shared/errors.ts';
import type { Port } from '../../shared/model-export/results.ts';
import { USUAL_LEVEL } from '../../shared/predict/results.ts';
import type { ColumnType } from '../../shared/table.ts';
import { formatBytes, listed, quoted } from '../../shared/wording.ts';
import { MissingMarks } from '../import/cells/missing-marks.ts';
import { Notes } from '../model/notes.ts';
import { Predictor } from '../model/predictor.ts';
import type { TaskContext } from '../pool/context.ts';
import { answerRows } from '../predict/answers.ts';
import { gatherContents } from './module-contents.ts';
import { frameModule } from './module-text.ts';
import type { ExportedFile, ExportOrder } from './order.ts';
import { readRows } from './runtime/rows.ts';
import { pack } from './runtime/twins/packing.ts';
import { describeSources, type TableSpelling } from './source-columns.ts';

export interface ModuleOrder {
  order: ExportOrder;
  runtimeFile: string;
  spelling: TableSpelling;
}

/** With a third more for base64, a module stays below the longest string that V8 can read. */
const MOST_BYTES = 360 * 2 ** 20;
const HEAVY_FOR_A_PAGE = 10 * 2 ** 20;

const FORMS: Partial<Record<ColumnType, string>> = {
  date: 'A Date, or ISO text',
  time: 'Text such as 14:30',
};

export async function writeModule(
  { order, runtimeFile, spelling }: ModuleOrder,
  context: TaskContext,
): Promise<ExportedFile> {
  const predictor = new Predictor(order.blob, order.memberBlobs);
  rehearse(predictor, order, spelling, context);
  const packed = pack(gatherContents(order, predictor, spelling));
  context.stopIfCancelled();
  if (packed.length > MOST_BYTES) {
    throw new InputError(
      `${quoted(order.name)} takes ${formatBytes(packed.length)}, and a JavaScript module can hold ` +
        `${formatBytes(MOST_BYTES)}. Export a model with fewer or shallower trees.`,
    );
  }

  const outline = { ...order, columns: order.sources, classes: predictor.goal.classes };
  const [before, after] = frameModule(outline, await readFile(runtimeFile, 'utf8'));
  const data = Buffer.from(packed.buffer, packed.byteOffset, packed.length).toString('base64');
  const bytes = new TextEncoder().encode(before + data + after);
  return {
    bytes,
    inputs: order.sources.map(({ name, type }) => ({ name, type, meaning: FORMS[type] })),
    outputs: outputsOf(predictor, order),
    callerSteps: [],
    warnings:
      bytes.length > HEAVY_FOR_A_PAGE
        ? [
            `At ${formatBytes(bytes.length)}, it is heavy for a web page. One with fewer trees is smaller.`,
          ]
        : [],
  };
}

/** A module checks nothing. Predicting one row here has the app check all that it will hold. */
function rehearse(
  predictor: Predictor,
  { sources, steps, threshold }: ExportOrder,
  spelling: TableSpelling,
  context: TaskContext,
): void {
  const row = Object.fromEntries(sources.map(({ name }) => [name, null]));
  const columns = describeSources(sources, spelling, () => []);
  const given = readRows([row], columns, new MissingMarks(), () => 'The row');
  const question = { steps, excused: [], level: USUAL_LEVEL, threshold };
  answerRows(predictor, question, { given, count: 1, notes: new Notes() }, context);
}

function outputsOf({ goal: { classes }, interval }: Predictor, order: ExportOrder): Port[] {
  const note = { name: 'note', type: 'text', meaning: 'Why to trust it less, or null' };
  if (!classes) {
    const meaning = (end: string): string =>
      interval ? `The ${end} of a 90% interval` : 'Null, as the model was not validated';
    return [
      { name: 'prediction', type: 'number', meaning: order.target },
      { name: 'lower', type: 'number', meaning: meaning('start') },
      { name: 'upper', type: 'number', meaning: meaning('end') },
      note,
    ];
  }
  const rule =
    order.threshold === null
      ? `The likeliest of ${listed(classes.map(quoted), 6)}`
      : `${quoted(classes[1])} above ${order.threshold}, or else ${quoted(classes[0])}`;
  return [
    { name: 'prediction', type: 'text', meaning: rule },
    { name: 'probabilities', type: 'object', meaning: 'A number for each class' },
    note,
  ];
}
