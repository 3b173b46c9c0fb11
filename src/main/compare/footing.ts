import { isDeepStrictEqual } from 'node:util';
import { countFolds, describeValidation } from '../../shared/split.ts';
import { rowStepsOf } from '../../shared/steps/registry.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import type { Dependence } from '../../workers/compare/units.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';

/** What a run's scores stand on. */
export interface Footing {
  run: RunOutline;
  table: string;
  lineage: number;
  dependence: Dependence;
  /** Its inputs that have been found to give the target away, and that the newest run leaves out. */
  suspects: string[];
  /** Runs of one kind are paired if their rows turn out to be the same. */
  kind: string;
}

/** By the run's id. The runs are newest first. */
export function footingsOf(project: ProjectFile, runs: RunOutline[]): Map<number, Footing> {
  const ids = new Set(runs.map(({ dataset }) => dataset));
  const tables = new Map([...ids].map((id) => [id, project.datasets.get(id).name]));
  const named = new Set(
    runs.flatMap(({ findings }) =>
      findings.flatMap(({ kind, columns }) => (kind === 'giveaway' ? columns : [])),
    ),
  );
  const shunned = runs[0].experiment.ignore.filter((name) => named.has(name));
  return new Map(
    runs.map((run) => {
      const { split, ignore } = run.experiment;
      const lineage = project.datasets.lineageOf(run.dataset);
      const dependence = split.by === 'group' || split.by === 'time' ? split.by : 'none';
      const suspects = shunned.filter((name) => !ignore.includes(name));
      const kind = JSON.stringify([lineage, run.classes, dependence, split.column, suspects]);
      const table = tables.get(run.dataset)!;
      return [run.id, { run, table, lineage, dependence, suspects, kind }];
    }),
  );
}

export function namesOf(footings: readonly Footing[]): string {
  return listed(
    footings.map(({ run }) => run.name),
    4,
  );
}

export function describeCohort(footings: Footing[]): string {
  const [{ run, table }] = footings;
  const splits = footings.map(({ run }) => run.experiment.split);
  const validations = [...new Set(splits.map(describeValidation))];
  const source = splits[0].testData === undefined ? '' : ` from ${splits[0].testData}`;
  return [
    namesOf(footings),
    `${counted(run.rows.train, 'training row')} of ${table}`,
    countFolds(splits[0]) > 0 ? validations.join(' or ') : 'no validation',
    run.rows.test > 0 ? counted(run.rows.test, 'test row') + source : 'no test rows',
  ].join(' · ');
}

/** Why the models of `own` are not ranked among those of `first`. */
export function describeDifference(own: Footing, first: Footing): string {
  if (own.suspects.length > 0) {
    return (
      `These could use ${listed(own.suspects.map(quoted))}, which the leak check named and ` +
      `${first.run.name} leaves out. Their scores may be too good to be true.`
    );
  }
  const [one, other] = [own.run.experiment, first.run.experiment];
  const differ = (a: unknown, b: unknown): boolean => !isDeepStrictEqual(a, b);
  const isSameTable = own.lineage === first.lineage;
  const [mine, theirs] = [one, other].map(({ split }) =>
    countFolds(split) > 0 ? describeValidation(split) : 'no validation',
  );
  const [rows, otherRows] = [own, first].map(({ run }) => formatCount(run.rows.train));
  const causes = [
    !isSameTable && `the table (${own.table}, not ${first.table})`,
    isSameTable && own.run.dataset !== first.run.dataset && 'the version of the table',
    differ(rowStepsOf(one.recipe), rowStepsOf(other.recipe)) && 'the recipe',
    differ(own.run.classes, first.run.classes) && 'the classes, or which is positive',
    mine !== theirs && `the validation (${mine}, not ${theirs})`,
    (one.split.test !== other.split.test || one.split.testData !== other.split.testData) &&
      'the test part',
    one.seed !== other.seed && `the seed (${one.seed}, not ${other.seed})`,
    rows !== otherRows && `the training rows (${rows}, not ${otherRows})`,
  ].filter((cause) => cause !== false);
  const what = causes.length > 0 ? causes.join('; ') : 'the rows that were scored';
  return `These cannot be compared row by row with ${first.run.name}. What differs: ${what}.`;
}
