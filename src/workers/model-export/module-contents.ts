import { checkFormula } from '../../shared/formula/check.ts';
import type { Tree } from '../../shared/formula/tree.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { describeStep } from '../../shared/steps/registry.ts';
import { damagedModel } from '../model/estimator.ts';
import type { Model, SingleModel } from '../model/model.ts';
import { unpack as unpackSaved } from '../model/packing.ts';
import type { Predictor } from '../model/predictor.ts';
import type { ReadyStep } from '../row-steps/row-step.ts';
import { neededSteps } from './needed-steps.ts';
import type { ExportOrder } from './order.ts';
import { TangledTree } from './runtime/compact-trees.ts';
import type { Contents } from './runtime/contents.ts';
import { formulaKey } from './runtime/twins/check.ts';
import { pack } from './runtime/twins/packing.ts';
import { describeSources, type TableSpelling } from './source-columns.ts';

/** The predictor must have predicted through the order's steps, which checks it and their tables. */
export function gatherContents(
  { name, target, threshold, sources, steps: planned }: ExportOrder,
  predictor: Predictor,
  spelling: TableSpelling,
): Contents {
  const namesOf = (all: { name: string }[]): string[] => all.map((each) => each.name);
  const steps = neededSteps(planned, namesOf(sources), namesOf(predictor.inputs));
  const tables = steps.map(({ aid }) => aid && (unpackSaved(aid.bytes) as LookupColumn[]));
  const texts = textsBySource(predictor, steps, tables);
  return {
    name,
    target,
    blob: packModel(predictor),
    threshold,
    sources: describeSources(sources, spelling, (column) => texts.get(column)?.flat() ?? []),
    missing: spelling.options.missing,
    steps: steps.map((step, place) => {
      return { ...step, aid: step.aid && { key: String(place), bytes: pack(tables[place]) } };
    }),
    formulas: steps.flatMap(formulasOf),
  };
}

/** The first is the key. */
interface LookupColumn {
  dictionary?: string[];
}

/** For each source, the lists of categories and of keys that its values go on to meet. */
function textsBySource(
  { inputs }: Predictor,
  steps: readonly ReadyStep[],
  tables: readonly (LookupColumn[] | undefined)[],
): Map<string, string[][]> {
  const plans = steps.map(({ plan }) => plan);
  const texts = new Map<string, string[][]>();
  const add = (list: string[] | null | undefined, column: string, before: number): void => {
    for (const source of list ? traceBack(plans.slice(0, before), [column]) : []) {
      texts.set(source, [...(texts.get(source) ?? []), list!]);
    }
  };
  for (const input of inputs) {
    if (input.kind === 'category') add(input.categories, input.name, plans.length);
  }
  tables.forEach((table, place) => add(table?.[0].dictionary, plans[place].reads[0], place));
  return texts;
}

/** A member without weight is never asked, and only its inputs count. */
function packModel({ model, members }: Predictor): Uint8Array {
  const slimmed = members.map((member, place): SingleModel => {
    const combiner = model.kind === 'stack' ? model.combiner : null;
    const isAsked = !combiner || !('weights' in combiner) || combiner.weights[place] > 0;
    return {
      ...member,
      inputs: member.inputs.map(({ spread, ...input }) => input),
      estimators: isAsked ? member.estimators : [],
      interval: combiner ? null : member.interval,
    };
  });
  const whole: Model = model.kind === 'stack' ? { ...model, members: slimmed } : slimmed[0];
  try {
    return pack(whole);
  } catch (error) {
    throw error instanceof TangledTree ? damagedModel() : error;
  }
}

function formulasOf({ step, plan, types }: ReadyStep): [string, Tree][] {
  const columns = plan.reads.map((name, place) => ({ name, type: types[place] }));
  return Object.entries(describeStep(step.step).parameters).flatMap(([name, parameter]) => {
    const text = step[name];
    if (parameter.kind !== 'formula' || typeof text !== 'string') return [];
    const { isCondition = false } = parameter;
    return [
      [formulaKey(text, columns, isCondition), checkFormula(text, columns, isCondition).tree],
    ];
  });
}
