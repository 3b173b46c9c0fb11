import type { Experiment } from '../experiment.ts';
import { learners } from '../learners/registry.ts';
import type { LearnerDescription } from '../learners/description.ts';
import type { ModelSummary, Run } from '../results.ts';
import { describeValidation } from '../split.ts';
import type { Step } from '../steps/description.ts';
import { describeStep, fittedStepsOf, rowStepsOf } from '../steps/registry.ts';

export interface SettingRow {
  group: 'Model' | 'Parameters' | 'Data' | 'Recipe' | 'Split';
  label: string;
  /** For each model; null where it has no such setting. */
  values: (string | null)[];
}

export interface ModelOfRun {
  run: Pick<Run, 'name' | 'dataset' | 'experiment' | 'rows'>;
  model: ModelSummary;
}

type Setting = [
  group: SettingRow['group'],
  label: string,
  value: string | null,
  isDefault?: boolean,
];

const STACK_ROWS = {
  outOfFold: 'out of fold',
  heldBack: 'on rows held back',
  sameRows: 'on the same rows',
};

const GROUPS: SettingRow['group'][] = ['Model', 'Parameters', 'Data', 'Recipe', 'Split'];

/** Those in which the models differ, unless all have their defaults; of one model, all that it has. */
export function differingSettings(models: readonly ModelOfRun[]): SettingRow[] {
  const rows = new Map<string, SettingRow>();
  const chosen = new Set<SettingRow>();
  models.forEach((each, place) => {
    for (const [group, label, value, isDefault] of settingsOf(each, models)) {
      const key = `${group} ${label}`;
      const row = rows.get(key) ?? { group, label, values: models.map(() => null) };
      row.values[place] = value;
      rows.set(key, row);
      if (!isDefault) chosen.add(row);
    }
  });
  return [...rows.values()]
    .filter((row) =>
      models.length > 1 ? chosen.has(row) && new Set(row.values).size > 1 : row.values[0] !== null,
    )
    .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}

function settingsOf({ run, model }: ModelOfRun, all: readonly ModelOfRun[]): Setting[] {
  const { experiment } = run;
  const { split, recipe, data } = experiment;
  const stack = model.learner === 'stack' ? experiment.stack.at(model.search) : undefined;
  const search = model.learner === 'stack' ? undefined : experiment.learners.at(model.search);
  const description = describe(stack?.learner ?? model.learner);
  const parameters = Object.entries(description?.parameters ?? {})
    .filter(([name]) => Object.hasOwn(model.params, name))
    .map(([name, { label, default: usual }]): Setting => {
      const value = model.params[name];
      return ['Parameters', label, spell(value), value === usual];
    });
  const { dataset = null } = data.main;
  const isOutdated = all.some(
    ({ run: other }) =>
      other.experiment.data.main.dataset === dataset && other.dataset > run.dataset,
  );
  return [
    ['Model', 'Experiment', run.name],
    ['Model', 'Learner', stack ? 'Stack' : (description?.label ?? model.learner)],
    ['Model', 'Combined by', stack ? `${stack.learner}, ${STACK_ROWS[stack.method]}` : null],
    ['Model', 'Members', list(model.members.map(({ name }) => name).sort())],
    ['Model', 'Bagged over the folds', search?.bag ? 'yes' : null],
    ['Model', 'Bands', search?.bands ? spellFields(search.bands) : null],
    ['Model', 'Threshold', model.threshold === null ? null : String(model.threshold)],
    ...stepSettings('Model', search?.steps ?? [], 'Own step: '),
    ...parameters,
    ['Data', 'Dataset', isOutdated ? `${dataset}, as it was earlier` : dataset],
    ['Data', 'Left out', list(experiment.ignore.toSorted())],
    ['Data', 'Treated as labels', list(experiment.categorical.toSorted())],
    ...targetSettings(experiment),
    ...stepSettings('Recipe', [...rowStepsOf(recipe), ...fittedStepsOf(recipe)]),
    ['Recipe', 'Inputs chosen one by one', experiment.selection ? 'yes' : null],
    ['Split', 'Training rows', String(run.rows.train)],
    ['Split', 'Test rows', `${run.rows.test}${split.testData ? ` from ${split.testData}` : ''}`],
    ['Split', 'Validation', describeValidation(split)],
    ['Split', 'Seed', String(experiment.seed)],
  ];
}

function describe(learner: string): LearnerDescription | undefined {
  return new Map<string, LearnerDescription>(Object.entries(learners)).get(learner);
}

function targetSettings({ targetTransform, round, positive, classWeights }: Experiment): Setting[] {
  const weights = Array.isArray(classWeights)
    ? list(classWeights.map(({ label, weight }) => `${label} ×${weight}`))
    : classWeights;
  return [
    ['Data', 'Target transform', targetTransform === 'none' ? null : targetTransform],
    ['Data', 'Whole predictions', round ? 'yes' : null],
    ['Data', 'Positive class', positive ?? null],
    ['Data', 'Class weights', weights === 'none' ? null : weights],
  ];
}

/** Steps are paired by kind and not by place, so that one more step is one difference. */
function stepSettings(group: SettingRow['group'], steps: readonly Step[], prefix = ''): Setting[] {
  return steps.map(({ step, optional, ...values }, place) => {
    const earlier = steps.slice(0, place).filter((other) => other.step === step).length;
    const label = prefix + describeStep(step).label + (earlier > 0 ? ` (${earlier + 1})` : '');
    return [group, label, spellFields(values) || 'yes'];
  });
}

function spellFields(fields: object): string {
  return Object.entries(fields)
    .map(([name, value]) => [name, spell(value)])
    .filter(([, value]) => value !== '')
    .map(([name, value]) => `${name}: ${value}`)
    .join('; ');
}

function spell(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number' || typeof value === 'string') return String(value);
  if (Array.isArray(value)) return value.map(spell).join(', ');
  return typeof value === 'object' && value !== null ? `(${spellFields(value)})` : '';
}

function list(items: string[]): string | null {
  return items.length > 0 ? items.join(', ') : null;
}
