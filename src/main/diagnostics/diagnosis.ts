import type { Diagnosis, Part, ThresholdCounts } from '../../shared/diagnostics/results.ts';
import { InputError } from '../../shared/errors.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import type { Job } from '../scheduler/job.ts';
import {
  ownRows,
  partOf,
  scoringTraits,
  shownPart,
  warnAboutParts,
  type PartRows,
} from './own-rows.ts';
import { warnAboutSplits } from './subjects.ts';

interface Wishes {
  part: Exclude<Part, 'train'>;
  class?: string;
}

export async function diagnose(
  job: Job,
  core: Core,
  subjects: ChosenModel[],
  wishes: Wishes,
): Promise<Diagnosis> {
  const label = chooseClass(subjects, wishes.class);
  const warnings = [...warnAboutParts(subjects, wishes.part), ...warnAboutSplits(subjects)];
  const shown: PartRows[] = [];
  const thresholds: (ThresholdCounts | null)[] = [];
  for (const subject of subjects) {
    const rows = await ownRows(job, core, subject, shownPart(subject, wishes.part));
    shown.push(rows);
    thresholds.push(await countThresholds(job, core, subject, rows, warnings));
  }
  const findings = await job.add({
    task: 'diagnostics.diagnose',
    input: { models: shown, label },
    ...scoringTraits(shown.reduce((sum, { predicted }) => sum + predicted.length, 0)),
  });
  const models = subjects.map(({ run, model: { id, name, threshold, confusion } }, place) => {
    const { part, rows, total } = shown[place];
    const { counts, ...found } = findings[place];
    return {
      ...{ id, name, part, rows: rows.length, total, threshold },
      ...found,
      confusion: counts && run.classes ? { part, labels: run.classes, counts } : confusion,
      thresholds: thresholds[place],
    };
  });
  return { target: subjects[0].run.experiment.target, class: label, models, warnings };
}

function chooseClass(subjects: ChosenModel[], wanted: string | undefined): string | null {
  const known = [...new Set(subjects.flatMap(({ run }) => run.classes ?? []))];
  if (wanted === undefined) return known.length === 2 ? known[1] : null;
  if (known.includes(wanted)) return wanted;
  const target = quoted(subjects[0].run.experiment.target);
  throw new InputError(
    known.length === 0
      ? `${target} is predicted as a number, so it has no classes.`
      : `${target} has no class ${quoted(wanted)}. ${suggest(wanted, known)}`,
  );
}

/** The rest stands without them, where they need training rows that have gone. */
async function countThresholds(
  job: Job,
  core: Core,
  subject: ChosenModel,
  shown: PartRows,
  warnings: string[],
): Promise<ThresholdCounts | null> {
  if (subject.run.classes?.length !== 2) return null;
  const part = partOf(subject, ['validation']) === 'train' ? 'train' : 'validation';
  try {
    const input = part === shown.part ? shown : await ownRows(job, core, subject, part);
    const traits = scoringTraits(input.rows.length);
    return { part, ...(await job.add({ task: 'diagnostics.countThresholds', input, ...traits })) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`No threshold can be chosen for ${quoted(subject.model.name)}. ${error.message}`);
    return null;
  }
}
