import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../shared/errors.ts';
import { USUAL_LEVEL, type Threshold } from '../../shared/predict/results.ts';
import { formatLevel } from '../../shared/predict/wording.ts';
import type { Dataset } from '../../shared/table.ts';
import { quoted } from '../../shared/wording.ts';
import type { SharedModel } from '../../workers/export/predictions.ts';
import type { Question } from '../../workers/predict/answers.ts';
import type { ModelOutline } from '../../workers/predict/outline.ts';
import { chooseModel, type ChosenModel } from '../api/choose-model.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { planChecks, planReplay, type Checks, type Replay } from '../recipe/replay.ts';
import { share } from '../recipe/run-step.ts';

interface Loaded {
  shared: SharedModel;
  trainedOn: Dataset;
  replay: Replay;
  checks: Checks;
}

/** A model with all that it takes to use it on new rows. */
export interface UsableModel extends ChosenModel, Loaded {
  threshold: Threshold | null;
}

/** Under one key, the threads keep their decoded copy too, which a typed row must not wait for. */
const latest = new WeakMap<ProjectFile, { identity: string; loaded: Loaded }>();

export function openModel(project: ProjectFile, name: string | undefined): UsableModel {
  const chosen = chooseModel(project.runs.outlines(), name);
  const { run, model } = chosen;
  const identity = JSON.stringify([run.id, run.startedAt, run.dataset, model.id, model.seconds]);
  if (latest.get(project)?.identity !== identity) {
    latest.set(project, { identity, loaded: load(project, chosen) });
  }
  const threshold =
    model.threshold === null || run.classes?.length !== 2
      ? null
      : { positive: run.classes[1], value: model.threshold };
  return { ...chosen, ...latest.get(project)!.loaded, threshold };
}

function load(project: ProjectFile, { run, model }: ChosenModel): Loaded {
  const { blob, memberBlobs, inputs } = project.models.fitted(model.id);
  const trainedOn = project.datasets.get(run.dataset);
  const lookups = project.runs.lookupsOf(run.id);
  const replay = planReplay(trainedOn.columns, run.experiment.recipe, lookups, inputs);
  return {
    shared: { key: randomUUID(), blob: share(blob), memberBlobs: memberBlobs.map(share) },
    trainedOn,
    replay,
    checks: planChecks(trainedOn.columns, replay, run.experiment.target),
  };
}

/** The answers are named by the run's classes, so the model's own must be the same. */
export function checkClasses({ run, model }: UsableModel, { classes }: ModelOutline): void {
  if (isDeepStrictEqual(classes, run.classes)) return;
  throw new InputError(`The project is damaged: ${quoted(model.name)} is not of its run.`);
}

export function questionFor(
  { run, replay, checks, threshold }: UsableModel,
  level = USUAL_LEVEL,
): Question {
  const needed = new Set(replay.sources.map(({ name }) => name));
  const excused = [run.experiment.target, ...checks.targetSources].filter(
    (name) => !needed.has(name),
  );
  return { steps: replay.steps, excused, level, threshold: threshold?.value ?? null };
}

/** The level that the answers' intervals will have, if any, and why one that was asked for is not had. */
export function settleLevel(
  { run, model }: UsableModel,
  { highestLevel }: ModelOutline,
  asked: number | undefined,
): { level: number | null; warnings: string[] } {
  const level = asked ?? USUAL_LEVEL;
  if (!run.classes && level <= highestLevel + 1e-12) return { level, warnings: [] };
  if (asked === undefined) return { level: null, warnings: [] };
  const highest = formatLevel(Math.floor(highestLevel * 1000) / 1000);
  const reason = run.classes
    ? 'predicts classes, so it gives probabilities instead'
    : highestLevel === 0
      ? 'was not validated. Train it with folds'
      : `was validated on only enough rows for ${highest}`;
  const warning = `There is no ${formatLevel(level)} interval: ${model.name} ${reason}.`;
  return { level: null, warnings: [warning] };
}
