import type { ColumnShape, ColumnType } from '../../shared/table.ts';
import { freeName } from '../../shared/wording.ts';
import { locateCategories, scan, type Feature } from '../frame/feature.ts';

/** A column of the table after the fitted steps. */
export interface ShownColumn extends ColumnShape {
  /** The place, in the table before them, of the column that it comes from. */
  origin: number;
  /** Its place among the recipe's features; null if it is that column, as it was. */
  feature: number | null;
  /** The last step gave it other values. */
  isChanged: boolean;
}

interface Fate {
  type: ColumnType;
  isOriginal: boolean;
  changedBy: number | null;
}

/** Follows a table's columns through the fitted steps, to find which really change. */
export class ShownColumns {
  readonly #table: readonly ColumnShape[];
  readonly #rows: Uint32Array;
  readonly #inputs: ReadonlySet<string>;
  #fates: Map<Feature, Fate>;

  constructor(table: readonly ColumnShape[], inputs: readonly Feature[], rows: Uint32Array) {
    const types = new Map(table.map(({ name, type }) => [name, type]));
    this.#table = table;
    this.#rows = rows;
    this.#inputs = new Set(inputs.map(({ name }) => name));
    this.#fates = new Map(
      inputs.map((input) => [
        input,
        { type: types.get(input.name)!, isOriginal: true, changedBy: null },
      ]),
    );
  }

  /** `features` are what the step at this place in the recipe has left. */
  follow(features: readonly Feature[], step: number, keepsUnits: boolean): void {
    const earlier = new Map([...this.#fates].map((entry) => [identify(entry[0]), entry]));
    const fateOf = (feature: Feature): Fate => {
      const [before, fate] = earlier.get(identify(feature)) ?? [];
      if (before && fate && (before === feature || areAlike(before, feature, this.#rows))) {
        return fate;
      }
      const isMoment = keepsUnits && (fate?.type === 'date' || fate?.type === 'time');
      const type = feature.categories ? 'text' : isMoment ? fate.type : 'number';
      return { type, isOriginal: false, changedBy: step };
    };
    this.#fates = new Map(features.map((feature) => [feature, fateOf(feature)]));
  }

  /** In the table's order, with the columns that are not inputs where they were. */
  list(lastStep: number): ShownColumn[] {
    const made = [...this.#fates].map(([feature, fate], place) => ({ feature, fate, place }));
    const bySource = Map.groupBy(made, ({ feature }) => feature.source ?? feature.name);
    const taken = new Set(this.#table.map(({ name }) => name));
    return this.#table.flatMap(({ name, type }, origin): ShownColumn[] => {
      if (!this.#inputs.has(name)) return [{ name, type, origin, feature: null, isChanged: false }];
      return (bySource.get(name) ?? []).map(({ feature, fate, place }) => {
        const own =
          feature.name === name ? name : freeName(feature.name, (other) => taken.has(other));
        taken.add(own);
        return {
          name: own,
          type: fate.type,
          origin,
          feature: fate.isOriginal ? null : place,
          isChanged: fate.changedBy === lastStep,
        };
      });
    });
  }
}

/** A one-hot column may have the name of another input. */
function identify({ source, name }: Feature): string {
  return JSON.stringify([source ?? name, name]);
}

function areAlike(before: Feature, after: Feature, rows: Uint32Array): boolean {
  if (!before.categories !== !after.categories) return false;
  const recoded = after.categories && locateCategories(before, after.categories());
  let isAlike = true;
  let others = new Float64Array(0);
  scan(before, rows, (values, first) => {
    if (first === 0) others = new Float64Array(values.length);
    after.read(rows.subarray(first, first + values.length), others);
    for (let i = 0; i < values.length && isAlike; i++) {
      isAlike = Object.is(recoded && values[i] >= 0 ? recoded[values[i]] : values[i], others[i]);
    }
    return isAlike;
  });
  return isAlike;
}
