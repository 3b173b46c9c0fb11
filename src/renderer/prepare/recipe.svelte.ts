import type { Experiment } from '../../shared/experiment.ts';
import type { ParameterValue } from '../../shared/parameters.ts';
import { tableParameters } from '../../shared/redirect.ts';
import type { Step } from '../../shared/steps/description.ts';
import type { Draft } from '../state/draft.svelte.ts';
import { withValue } from './form/values.ts';
import { inKindOrder, kindOf, listStep, type ListedStep } from './step-list.ts';

/** The table as imported, the roles between the two kinds of step, or a step's id. */
export type Place = 'source' | 'roles' | number;

/** Edits the draft's list of steps, and knows which place in it is selected. */
export class Recipe {
  readonly #draft: Draft;
  /** An edited step inherits its id, and undo brings back the very objects that had one. */
  readonly #ids = new WeakMap<Step, number>();
  #lastId = 0;
  #chosen = $state<Place>('roles');
  /** Whether the selected step shows its form. */
  isOpen = $state(false);

  readonly steps: ListedStep[] = $derived.by(() =>
    this.#draft.recipe.map((step, index) => listStep(step, index, this.#idOf(step))),
  );

  readonly selected = $derived(this.steps.find(({ id }) => id === this.#chosen));
  readonly place: Place = $derived(
    this.selected?.id ?? (this.#chosen === 'source' ? 'source' : 'roles'),
  );

  /** How many steps there are up to the last row step. */
  readonly rowStepsEnd = $derived(this.steps.findLastIndex(({ kind }) => kind === 'row') + 1);

  /** How many steps lead up to the selected place. */
  readonly depth = $derived.by(() => {
    if (this.selected) return this.selected.index + 1;
    return this.place === 'source' ? 0 : this.rowStepsEnd;
  });

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  select(place: Place, isOpen = true): void {
    this.#chosen = place;
    this.isOpen = isOpen;
  }

  /** After the selected step if that is of its kind, and otherwise last among its kind. */
  add(name: string): void {
    const step = { step: name };
    const at = this.selected?.kind === kindOf(step) ? this.depth : this.steps.length;
    this.#save(this.#draft.recipe.toSpliced(at, 0, step));
    this.select(this.#idOf(step));
  }

  /** Adds finished steps last, with any other change, as one edit. */
  append(steps: Step[], change: Partial<Experiment>): void {
    const added = steps.map((step) => ({ ...step }));
    this.#draft.update({ recipe: inKindOrder([...this.#draft.recipe, ...added]), ...change });
    const last = added.at(-1);
    this.select(last ? this.#idOf(last) : 'roles', false);
  }

  duplicate({ step, index }: ListedStep): void {
    const copy = { ...step };
    this.#save(this.#draft.recipe.toSpliced(index + 1, 0, copy));
    this.select(this.#idOf(copy));
  }

  remove({ id, index }: ListedStep): void {
    const neighbour = this.steps[index - 1] ?? this.steps[index + 1];
    if (id === this.place) this.select(neighbour?.id ?? 'source', false);
    this.#save(this.#draft.recipe.toSpliced(index, 1));
  }

  /** A step moves only among those of its kind. */
  canMove({ index, kind }: ListedStep, to: number): boolean {
    return to !== index && this.steps[to]?.kind === kind;
  }

  move(listed: ListedStep, to: number): void {
    if (!this.canMove(listed, to)) return;
    this.#save(this.#draft.recipe.toSpliced(listed.index, 1).toSpliced(to, 0, listed.step));
  }

  /** Without a value, the parameter goes back to its default. */
  set(listed: ListedStep, name: string, value: ParameterValue | undefined, typing?: string): void {
    const edited = withValue(listed.parameters, listed.step, name, value);
    this.#ids.set(edited, listed.id);
    this.#save(this.#draft.recipe.with(listed.index, edited), typing);
  }

  /** Undoes or redoes, and selects the step that this changes. */
  travel(into: 'past' | 'future'): void {
    const before = this.#draft.recipe;
    this.#draft.travel(into);
    const changed = this.steps.find(({ step }) => !before.includes(step));
    if (changed && changed.id !== this.#chosen) this.select(changed.id, this.isOpen);
  }

  /** Gives a new table to the selected step, if that is waiting for one. */
  offerTable(name: string): boolean {
    const { selected } = this;
    const waiting =
      selected &&
      tableParameters(selected.step).find((parameter) => {
        const table = selected.step[parameter] as string;
        return table === name || !this.#draft.tables.has(table);
      });
    if (waiting) this.set(selected, waiting, name);
    return waiting !== undefined;
  }

  #idOf(step: Step): number {
    if (!this.#ids.has(step)) this.#ids.set(step, ++this.#lastId);
    return this.#ids.get(step)!;
  }

  #save(recipe: Step[], typing?: string): void {
    this.#draft.update({ recipe: inKindOrder(recipe) }, typing);
  }
}
