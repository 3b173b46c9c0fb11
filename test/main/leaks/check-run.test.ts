import { afterAll, describe, expect, test } from 'vitest';
import { prepareRun } from '../../../src/main/experiment/prepare.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { checkRows, checkScores, findLeaks } from '../../../src/main/leaks/check-run.ts';
import { Scheduler } from '../../../src/main/scheduler/scheduler.ts';
import { resolveExperiment, type ExperimentInput } from '../../../src/shared/experiment.ts';
import type { Run } from '../../../src/shared/results.ts';
import { TEST } from '../../../src/workers/frame/parts.ts';
import { tableOf, type Columns } from '../../fixtures/memory-run.ts';
import { times } from '../../fixtures/random.ts';
import { cleanTable, days, pickRows, visits } from './tables.ts';

const scheduler = new Scheduler({ installation: findInstallation(), threads: 1 });
afterAll(() => scheduler.close());

type Settings = Partial<ExperimentInput>;

function withRun<Result>(
  columns: Columns,
  settings: Settings,
  work: (...given: Parameters<typeof findLeaks>) => Promise<Result>,
  testColumns?: Columns,
) {
  const experiment = resolveExperiment({ target: 'y', ...settings });
  return scheduler.runJob('prepare', 'Checking', async (job) => {
    const testTable = testColumns && tableOf(testColumns, 50_000);
    return work(job, await prepareRun(job, tableOf(columns, 50_000), experiment, testTable));
  });
}

const check = (columns: Columns, settings: Settings = {}, testColumns?: Columns) =>
  withRun(columns, settings, findLeaks, testColumns);

async function blamed(columns: Columns, settings: Settings = {}) {
  const findings = await check(columns, settings);
  return findings.map(({ kind, columns: names }) => [kind, ...names].join(' '));
}

const ROWS = 800;
const { inputs, amount, label, normal, random } = cleanTable(ROWS);
const part = times(ROWS, () => 5 + 20 * random());
const other = times(ROWS, () => 1 + 3 * random());
const start = times(ROWS, () => 1e6 * random());

describe('a number', () => {
  const leaks: Record<string, Columns> = {
    'a copy': { leak: amount },
    'a change of units': { leak: amount.map((y) => 32 - 1.8 * y) },
    'a steep monotone transform': { leak: amount.map((y) => Math.exp(y / 2)) },
    'a copy with a little noise': { leak: amount.map((y) => y + 0.4 * normal()) },
    'a copy with gaps': { leak: amount.map((y) => (random() < 0.6 ? NaN : y)) },
    'a copy with slips': { leak: amount.map((y) => (random() < 0.02 ? 9999 : y)) },
    'its bands': { leak: amount.map((y) => (y < 48 ? 'low' : y < 56 ? 'mid' : 'high')) },
    'a year of birth': { birth_year: amount.map((y) => 2020 - y) },
    'a column that only sounds like a time': { per_year: amount.map((y) => y ** 3) },
    'a sum': { part, rest: amount.map((y, row) => y - part[row]) },
    'a rounded sum with gaps and slips': {
      part: part.map((value) => (random() < 0.2 ? NaN : value)),
      rest: amount.map((y, row) => (random() < 0.01 ? 0 : Number((y - part[row]).toFixed(1)))),
    },
    'a small difference of large numbers': { start, end: amount.map((y, row) => start[row] + y) },
    'a weighted sum of three': {
      part,
      other,
      rest: amount.map((y, row) => y / 3 - part[row] + 7 * other[row]),
    },
    'a product': { part, rest: amount.map((y, row) => y / part[row]) },
    'a ratio with a square': { other, rest: amount.map((y, row) => y * other[row] ** 2) },
    'the logarithm of a sum': { part, rest: amount.map((y, row) => Math.log(y) - part[row]) },
  };
  test.each(Object.entries(leaks))('is given away by %s', async (_, leak) => {
    expect(await blamed({ ...inputs, ...leak, y: amount })).toEqual([
      ['giveaway', ...Object.keys(leak)].join(' '),
    ]);
  });

  test('is blamed on the fewest columns, with their formula', async () => {
    const rest = amount.map((y, row) => y + part[row]);
    const half = part.map((value, row) => value - other[row]);
    const [finding] = await check({ other, half, ...inputs, part, rest, y: amount });
    expect(finding.remedy).toEqual({ action: 'ignore', columns: ['part', 'rest'] });
    expect(finding.message).toContain('"y" = "rest" − "part"');
    expect(finding.message).toMatch(/--ignore part,rest$/);
  });

  test('is found among hundreds of columns', async () => {
    const noise = Object.fromEntries(times(300, (j) => [`x${j}`, times(ROWS, normal)]));
    const rest = amount.map((y, row) => y - part[row]);
    expect(await blamed({ ...noise, part, rest, y: amount })).toEqual(['giveaway part rest']);
  });

  test('is not given away by a strong input, nor by one that shares its few huge values', async () => {
    const strong = amount.map((y) => y + 1.5 * normal());
    expect(await blamed({ ...inputs, strong, y: amount })).toEqual([]);
    const late = times(ROWS, () => (random() < 0.06 ? 3000 * random() : 0));
    expect(await blamed({ ...inputs, late, y: late.map((x) => x + 20 * normal()) })).toEqual([]);
  });
});

describe('a class', () => {
  const isYes = label.map((y) => y === 'yes');
  const switches = times(ROWS, () => Number(random() < 0.5));
  const leaks: Record<string, Columns> = {
    'a recoding': { leak: isYes.map((yes) => (yes ? 'gone' : 'here')) },
    'a finer recoding': { leak: isYes.map((yes) => `${yes}${Math.floor(random() * 4)}`) },
    'a copy with slips': { leak: isYes.map((yes) => Number(yes !== random() < 0.015)) },
    'a copy with noise': { leak: isYes.map((yes) => Number(yes) + 0.1 * normal()) },
    'the number that it was cut from': { leak: amount },
    'being missing': { leak: isYes.map((yes) => (yes ? normal() : NaN)) },
    'often being missing': { leak: isYes.map((yes) => (yes && random() < 0.5 ? normal() : NaN)) },
    'a comparison': { start, end: amount.map((y, row) => start[row] + y) },
    'two switches': { switches, rest: isYes.map((yes, row) => Number(yes) ^ switches[row]) },
  };
  test.each(Object.entries(leaks))('is given away by %s', async (_, leak) => {
    expect(await blamed({ ...inputs, ...leak, y: label })).toEqual([
      ['giveaway', ...Object.keys(leak)].join(' '),
    ]);
  });

  test('is not given away by a measurement that gets 97% right', async () => {
    const strong = isYes.map((yes) => 3.8 * Number(yes) + normal());
    expect(await blamed({ ...inputs, strong, y: label })).toEqual([]);
  });

  test('is judged fairly when it is rare', async () => {
    const large = cleanTable(20_000);
    const y = large.amount.map((value) => (value > 71 ? 'fraud' : 'fine'));
    const refund = y.map((value) => (value === 'fraud' ? 1 + random() : 0));
    const flag = y.map(() => Number(random() < 0.001));
    expect(await blamed({ ...large.inputs, flag, refund, y })).toEqual(['giveaway refund']);
  });
});

test('clean tables of any size give no finding', async () => {
  for (const [seed, rows] of [12, 30, 60, 150, 400, 5000].entries()) {
    const table = cleanTable(rows, seed);
    expect(await blamed({ ...table.inputs, y: table.amount })).toEqual([]);
    expect(await blamed({ ...table.inputs, y: table.label })).toEqual([]);
  }
});

test('an empty column and classes of one row give no finding', async () => {
  const table = {
    x: times(30, random),
    empty: times(30, () => NaN),
    y: times(30, (row) => `k${row}`),
  };
  expect(await blamed(table, { split: { by: 'random', test: 0.5 } })).toEqual([]);
});

test('identifiers are told from measurements that happen to differ in every row', async () => {
  const columns = {
    ...inputs,
    row: times(ROWS, (row) => 1000 + ((row * 7) % ROWS)),
    email: times(ROWS, (row) => `${row}@example.org`),
    OrderId: times(ROWS, () => Math.floor(1e12 * random())),
    income: times(ROWS, () => Math.floor(1e9 * random())),
    y: amount,
  };
  expect(await blamed(columns)).toEqual(['identifier row email OrderId']);
});

describe('duplicates', () => {
  const twice = [...times(ROWS, (row) => row), ...times(ROWS / 4, (row) => row)];
  const doubled = pickRows({ ...inputs, y: label }, twice);

  test('are counted across the split, whatever their identifiers', async () => {
    const id = twice.map((_, row) => row);
    await withRun({ ...doubled, id }, {}, async (job, run) => {
      const isTest = (row: number) => run.frame.parts[row] === TEST;
      const learned = new Set(twice.filter((_, row) => !isTest(row)));
      const tested = twice.filter((_, row) => isTest(row));
      const [, finding] = await findLeaks(job, run);
      expect(finding.evidence.share).toBe(
        tested.filter((original) => learned.has(original)).length / tested.length,
      );
      expect(finding.remedy).toEqual({ action: 'dropDuplicates', columns: Object.keys(doubled) });
    });
  });

  test('are found across the folds, and in a separate test table', async () => {
    const [folded] = await check(doubled, { split: { test: 0 } });
    expect(folded.message).toMatch(/validation rows.*--drop-duplicates$/);
    const table = { ...inputs, y: label };
    const copies = pickRows(table, twice.slice(0, 100));
    expect(await check(table, { split: { test: 0, testData: 'test' } }, copies)).toMatchObject([
      { kind: 'duplicates', evidence: { share: 1 }, remedy: null },
    ]);
  });

  test('are found among more rows than are hashed', async () => {
    const rows = times(150_000, (row) => Math.floor(row / 1.25));
    const [x, y] = times(2, () => times(120_000, random));
    const [{ evidence }] = await check(pickRows({ x, y }, rows));
    // Two rows in five have a twin, which is a training row four times in five.
    expect(evidence.share).toBeCloseTo(0.32, 1);
  });

  test('that chance gives to a few discrete columns are let be', async () => {
    const die = (sides: number) => times(ROWS, () => Math.floor(sides * random() ** 2));
    const [first, second, third] = [die(6), die(12), die(30)];
    const y = first.map((value, row) => String(value + second[row] + 3 * normal() > 5));
    const echoes = { echo: first, again: second, more: third };
    expect(await blamed({ first, second, third, y })).toEqual([]);
    expect(await blamed({ first, second, third, ...echoes, y })).toEqual([]);
  });
});

describe('repeated entities', () => {
  const { person, columns } = visits(120, 8, 1.5);

  test('are found by any name, and when they are left out', async () => {
    const named = { ...columns, patient_id: person };
    expect(await blamed(named)).toEqual(['groups patient_id']);
    expect(await blamed(named, { ignore: ['patient_id'] })).toEqual(['groups patient_id']);
    expect(await blamed({ ...columns, k: person })).toEqual(['groups k']);
    expect(await blamed({ ...columns, k: person.map((who) => `p${who}`) })).toEqual(['groups k']);
  });

  test('are let be when they are kept together, or do not matter', async () => {
    const split = { by: 'group', column: 'patient_id' } as const;
    expect(await blamed({ ...columns, patient_id: person }, { split })).toEqual([]);
    const alike = visits(120, 8, 0);
    expect(await blamed({ ...alike.columns, patient_id: alike.person })).toEqual([]);
  });

  test('are not seen in a useful category', async () => {
    const kind = times(ROWS, () => Math.floor(30 * random()));
    const y = amount.map((value, row) => value + 10 * Math.sin(kind[row]));
    expect(await blamed({ ...inputs, kind: kind.map((code) => `k${code}`), y })).toEqual([]);
  });
});

test('time order is found only where it flatters a random split', async () => {
  const drifting = days(1500, 0.05);
  expect(await check(drifting)).toMatchObject([
    { kind: 'time', remedy: { action: 'split', by: 'time', column: 'day' } },
  ]);
  expect(await blamed(drifting, { split: { by: 'time', column: 'day' } })).toEqual([]);
  expect(await blamed(days(1500, 0))).toEqual([]);
});

test('the targets of test rows change no finding', async () => {
  const rest = amount.map((y, row) => y - part[row]);
  const columns = { ...days(ROWS, 0), part, rest, y: amount };
  await withRun(columns, {}, async (job, run) => {
    const before = await findLeaks(job, run);
    const { parts, target } = run.frame;
    for (const row of parts.keys()) if (parts[row] === TEST) target[row] = 1e6 * random();
    expect(before).toHaveLength(1);
    expect(await findLeaks(job, run)).toEqual(before);
  });
});

test('a check that fails costs the run only its findings', async () => {
  await withRun({ ...inputs, leak: amount, y: amount }, {}, async (job, run) => {
    const broken = { ...run, frame: { ...run.frame, taught: null as never } };
    await expect(findLeaks(job, broken)).rejects.toThrow();
    expect(await checkRows(job, broken)).toEqual([]);
  });
});

describe('after training', () => {
  const y = inputs.a.map((a, row) => Math.sin(2 * a) + Math.abs(inputs.b[row]));
  const judge = (validation: object, scored: object) =>
    withRun({ ...inputs, y }, {}, (job, prepared) => {
      const { rows, experiment } = prepared;
      const run = { rows, experiment, findings: [], models: [{ validation, test: scored }] };
      return checkScores(job, prepared, run as unknown as Run);
    });
  const usual = { r2: 0.9, mae: 0.8, mse: 1 };

  test('a perfect score is questioned, with the columns that it rests on', async () => {
    const [finding] = await judge({ ...usual, r2: 0.9995 }, usual);
    expect(finding.kind).toBe('tooGood');
    expect(finding.columns.toSorted()).toEqual(['a', 'b']);
  });

  test('a test score is questioned only when chance cannot explain it', async () => {
    expect(await judge(usual, { r2: 0.87, mae: 0.9, mse: 1.3 })).toEqual([]);
    expect(await judge(usual, { r2: 0.2, mae: 1.1, mse: 8 })).toEqual([]);
    expect(await judge(usual, { r2: 0.6, mae: 1.6, mse: 4 })).toMatchObject([{ kind: 'testGap' }]);
  });
});
