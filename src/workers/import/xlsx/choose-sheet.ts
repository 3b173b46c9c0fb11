import { InputError } from '../../../shared/errors.ts';
import { listed, quoted, suggest } from '../../../shared/wording.ts';
import type { TaskContext } from '../../pool/context.ts';
import { SheetParser } from './sheet-parser.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { readXml } from './xml-part.ts';

/** The sheet that was asked for, or else the first with data. Hidden sheets come last. */
export async function chooseSheet(
  workbook: Workbook,
  wanted: string | undefined,
  warnings: string[],
  context: TaskContext,
): Promise<Sheet> {
  const { file, sheets } = workbook;
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.normalize() === wanted.normalize());
    if (named) return named;
    const names = sheets.map(({ name }) => name);
    throw new InputError(`${file.name} has no sheet ${quoted(wanted)}. ${suggest(wanted, names)}`);
  }

  const filled: Sheet[] = [];
  for (const sheet of sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    if (await hasData(workbook, sheet, context)) filled.push(sheet);
  }
  if (filled.length === 0) {
    throw new InputError(`${file.name} is empty. Choose a workbook with a table.`);
  }
  const [chosen, ...others] = filled;
  if (others.length > 0) {
    const names = others.map(({ name, isHidden }) => quoted(name) + (isHidden ? ' (hidden)' : ''));
    warnings.push(
      `${file.name}: only the sheet ${quoted(chosen.name)} is read. There is also data in ` +
        `${listed(names, 5)}. To read another, set the import option "sheet".`,
    );
  }
  return chosen;
}

async function hasData(workbook: Workbook, sheet: Sheet, context: TaskContext): Promise<boolean> {
  const parser = new SheetParser(workbook);
  for await (const fraction of readXml(workbook.file, sheet.part, parser)) {
    context.report(fraction);
    if (parser.takeRows().length > 0) return true;
  }
  return false;
}
