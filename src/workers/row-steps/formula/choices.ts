import type { Column } from '../../table/column.ts';
import { applyTo, isMissing, logic } from './logic.ts';
import { maskOf, numbers, valuesOf, type Call } from './operands.ts';

/** Gives, for each row, the place of the input whose value it takes, or -1 for none. */
type Chooser = (call: Call) => Int32Array;

/** Later marks overwrite earlier ones, so the choosers go from their last input to their first. */
function mark(places: Int32Array, condition: Column, wanted: number, place: number): void {
  const x = valuesOf(condition);
  for (let i = 0, p = maskOf(x); i < places.length; i++) {
    if (x[i & p] === wanted) places[i] = place;
  }
}

/** The functions that pass on one of their inputs. */
export const choosers = {
  if(call) {
    const { inputs, count } = call;
    const paired = inputs.length - (inputs.length % 2);
    const places = new Int32Array(count).fill(paired < inputs.length ? paired : -1);
    for (let place = paired - 2; place >= 0; place -= 2) {
      const x = valuesOf(inputs[place]);
      // A condition that is missing is chosen itself, which makes the result missing.
      for (let i = 0, p = maskOf(x); i < count; i++) {
        if (x[i & p] !== 0) places[i] = x[i & p] === 1 ? place + 1 : place;
      }
    }
    return places;
  },
  switch(call) {
    const { inputs, count } = call;
    const paired = inputs.length - ((inputs.length - 1) % 2);
    const places = new Int32Array(count).fill(paired < inputs.length ? paired : -1);
    for (let place = paired - 2; place >= 1; place -= 2) {
      mark(places, applyTo(logic.equal, call, [inputs[0], inputs[place]]), 1, place + 1);
    }
    mark(places, applyTo(isMissing, call, [inputs[0]]), 1, 0);
    return places;
  },
  coalesce(call) {
    const last = call.inputs.length - 1;
    const places = new Int32Array(call.count).fill(last);
    for (let place = last - 1; place >= 0; place--) {
      mark(places, applyTo(isMissing, call, [call.inputs[place]]), 0, place);
    }
    return places;
  },
  nullIf(call) {
    const places = new Int32Array(call.count);
    mark(places, logic.equal(call), 1, -1);
    return places;
  },
} satisfies Record<string, Chooser>;

/** An input of the other kind is chosen only where it is missing. */
export function gather(kind: Column['kind'], inputs: Column[], places: Int32Array): Column {
  const count = places.length;
  if (kind === 'numbers') {
    const out = new Float64Array(count).fill(NaN);
    inputs.forEach((input, place) => {
      if (input.kind !== 'numbers') return;
      const x = input.values;
      for (let i = 0, p = maskOf(x); i < count; i++) if (places[i] === place) out[i] = x[i & p];
    });
    return numbers(out);
  }

  // Only entries that are chosen are kept, so that nested choices do not pile up dictionaries.
  const codes = new Int32Array(count).fill(-1);
  const dictionary: string[] = [];
  inputs.forEach((input, place) => {
    if (input.kind !== 'text') return;
    const renumbered = new Int32Array(input.dictionary.length).fill(-1);
    for (let i = 0, p = maskOf(input.codes); i < count; i++) {
      const code = input.codes[i & p];
      if (places[i] !== place || code < 0) continue;
      if (renumbered[code] < 0) renumbered[code] = dictionary.push(input.dictionary[code]) - 1;
      codes[i] = renumbered[code];
    }
  });
  return { kind, codes, dictionary };
}
