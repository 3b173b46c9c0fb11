import { InputError } from '../../shared/errors.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import { withOptions } from '../../shared/option-edits.ts';
import type { Preview } from '../../shared/receipt.ts';
import type { Dataset } from '../../shared/table.ts';
import { previewFiles } from '../import/preview.ts';
import type { Job } from '../scheduler/job.ts';

/**
 * How to read files for a model. What the training options say about values always holds. What
 * they say about the file's layout holds only for a file of the same format in which it finds the
 * model's inputs. The source column is added only if it is wanted and the files lack it.
 */
export async function optionsForPrediction(
  job: Job,
  files: string[],
  trainedOn: Pick<Dataset, 'options' | 'receipt'>,
  inputs: string[],
  keep: string[],
  given: ImportOptions = {},
): Promise<ImportOptions> {
  const { sourceColumn, ...trained } = trainedOn.options;
  const { missing, decimal, dateOrder, columns, ...layout } = trained;
  const values = { missing, decimal, dateOrder, columns };
  const wantsSource = sourceColumn !== undefined && [...inputs, ...keep].includes(sourceColumn);
  const hasLayout = Object.values<unknown>(layout).some((value) => value !== undefined);
  if (!hasLayout && !wantsSource) return values;

  const trainedFormat = trainedOn.receipt.files.at(0)?.format;
  const onAnySheet = layout.sheet === undefined ? [] : [{ ...trained, sheet: undefined }];
  // If no way finds all the inputs, the one that finds most gives the most helpful refusal.
  let best: { options: ImportOptions; lacking: number } = { options: trained, lacking: Infinity };
  for (const options of hasLayout ? [trained, ...onAnySheet, values] : [values]) {
    const preview = await tryPreview(job, files, { ...options, ...given });
    if (!preview) continue;
    if (options !== values && preview.receipt.files[0].format !== trainedFormat) continue;

    const names = new Set(preview.columns.map(({ name }) => name));
    const lacking = inputs.filter((name) => name !== sourceColumn && !names.has(name)).length;
    const addsSource = wantsSource && !names.has(sourceColumn);
    if (lacking < best.lacking) {
      best = { options: addsSource ? { ...options, sourceColumn } : options, lacking };
    }
    if (lacking === 0) break;
  }
  return best.options;
}

/**
 * As `optionsForPrediction`, with what the user has `given` on top. The training table's decimal
 * mark and date order are not imposed, since the new cells may prove another.
 */
export async function optionsForNewRows(
  job: Job,
  files: string[],
  { options: trained, receipt }: Dataset,
  { inputs, keep, given }: { inputs: string[]; keep: string[]; given: ImportOptions },
): Promise<ImportOptions> {
  const options = withOptions(trained, {
    decimal: undefined,
    dateOrder: undefined,
    columns: undefined,
  });
  if (options.encoding && (await isUnicode(job, files, given))) delete options.encoding;
  const found = await optionsForPrediction(job, files, { options, receipt }, inputs, keep, given);
  return withOptions(found, given);
}

/** Text beyond ASCII that is valid UTF-8 is hardly ever anything else. */
async function isUnicode(job: Job, files: string[], given: ImportOptions): Promise<boolean> {
  const preview = await tryPreview(job, files, given);
  const encoding = preview?.receipt.files[0].encoding ?? '';
  const text = JSON.stringify([preview?.columns, preview?.head]);
  return /^utf-?(16|32)/i.test(encoding) || (/^utf-?8/i.test(encoding) && /\P{ASCII}/u.test(text));
}

async function tryPreview(
  job: Job,
  files: string[],
  options: ImportOptions,
): Promise<Preview | null> {
  try {
    return await previewFiles(job, files, options);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
