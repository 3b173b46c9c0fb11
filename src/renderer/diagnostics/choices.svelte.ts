import { SvelteMap } from 'svelte/reactivity';
import type { ModelDiagnosis } from '../../shared/diagnostics/results.ts';
import type { ColumnShape } from '../../shared/table.ts';
import type { Entry } from '../compare/entries.ts';
import type { Look } from '../components/families.ts';
import type { Project } from '../state/project.svelte.ts';

export type HeldOutPart = 'test' | 'validation';
export type Looked<Model> = Model & { look: Look };
export type ShownModel = Looked<ModelDiagnosis>;

/** What the user has chosen on the two tabs. It outlasts a visit to another one. */
export class Choices {
  part = $state<HeldOutPart>();
  class = $state<string>();
  dataset = $state<number>();
  column = $state<string>();
  /** The thresholds that have been moved but not saved, by model. */
  readonly thresholds = new SvelteMap<number, number>();

  /** The test rows, unless the user has chosen otherwise or no model has any. */
  partFor(entries: readonly Entry[]): HeldOutPart {
    const had = partsOf(entries);
    return had.find((part) => part === this.part) ?? had.at(0) ?? 'test';
  }
}

const choices = new WeakMap<Project, Choices>();

export function choicesOf(project: Project): Choices {
  if (!choices.has(project)) choices.set(project, new Choices());
  return choices.get(project)!;
}

export function partsOf(entries: readonly Entry[]): HeldOutPart[] {
  return (['test', 'validation'] as const).filter((part) =>
    entries.some(({ model }) => model[part]),
  );
}

/** An answer may lag the choice of models, so it can have some that are no longer wanted. */
export function withLooks<Model extends { id: number }>(
  models: readonly Model[],
  entries: readonly Entry[],
): Looked<Model>[] {
  return models.flatMap((own) => {
    const entry = entries.find(({ model }) => model.id === own.id);
    return entry ? { ...own, look: entry.look } : [];
  });
}

/** Time first, since a model that ages is the commonest surprise. */
export function suggestColumn(columns: readonly ColumnShape[], target: string): string | undefined {
  const others = columns.filter(({ name }) => name !== target);
  const suggested =
    others.find(({ name }) => /^(year|yr)$/i.test(name)) ??
    others.find(({ type }) => type === 'date') ??
    others.find(({ type }) => type === 'text' || type === 'boolean') ??
    others.at(0);
  return suggested?.name;
}
