import { hasSharedData, sharedData } from '../fixtures/shared-data.ts';
import { expect, test } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';

interface Measure {
  name: string;
  /** The packed field that holds it, and its place there. */
  packed?: [column: string, part: number];
  code: string;
  range: [min: number, max: number];
}

/** As NOAA's description of the hourly records gives them. */
const measures: Measure[] = [
  { name: 'LATITUDE', code: '+99999', range: [-90, 90] },
  { name: 'LONGITUDE', code: '+999999', range: [-179.999, 180] },
  { name: 'ELEVATION', code: '+9999', range: [-400, 8850] },
  { name: 'direction', packed: ['WND', 1], code: '999', range: [1, 360] },
  { name: 'speed', packed: ['WND', 4], code: '9999', range: [0, 900] },
  { name: 'ceiling', packed: ['CIG', 1], code: '99999', range: [0, 22_000] },
  { name: 'visibility', packed: ['VIS', 1], code: '999999', range: [0, 160_000] },
  { name: 'temperature', packed: ['TMP', 1], code: '+9999', range: [-932, 618] },
  { name: 'dew point', packed: ['DEW', 1], code: '+9999', range: [-982, 368] },
  { name: 'pressure', packed: ['SLP', 1], code: '99999', range: [8600, 10_900] },
];

test.skip(!hasSharedData, 'It needs the real tables.');

test('the weather recipe is built with the forms alone, and keeps 3,133 rows', async ({
  cairn,
}) => {
  const app = new CairnWindow(cairn);
  const { prepare, train, page } = app;
  await app.drop(sharedData('weather'));
  await expect(page.getByText('weather · 28,872 rows · 90 columns')).toBeVisible();
  await app.goTo('Prepare');

  await prepare.addStep('Keep columns');
  await prepare.tickColumns(
    'Columns',
    measures.map(({ name, packed }) => packed?.[0] ?? name),
  );

  await prepare.addStep('Split a packed field');
  for (const { name, packed } of measures) {
    if (!packed) continue;
    const row = await prepare.addRow();
    await prepare.chooseColumn('Column', packed[0], row);
    await row.getByRole('textbox', { name: 'Part' }).fill(String(packed[1]));
    await row.getByRole('textbox', { name: 'Name' }).fill(name);
    await row.getByRole('combobox', { name: 'Type' }).selectOption('number');
  }
  await expect(prepare.figures).toHaveText('28,872 rows · 10 columns · 7 changed');
  await expect(prepare.cell(1, 5)).toHaveText('142');

  await prepare.addStep('Codes to missing');
  for (const { name, code } of measures) {
    const row = await prepare.addRow();
    await prepare.chooseColumn('Column', name, row);
    await row.getByRole('textbox', { name: 'Codes' }).fill(code);
  }

  await prepare.addStep('Valid ranges');
  for (const { name, range } of measures) {
    const row = await prepare.addRow();
    await prepare.chooseColumn('Column', name, row);
    await row.getByRole('textbox', { name: 'Min' }).fill(String(range[0]));
    await row.getByRole('textbox', { name: 'Max' }).fill(String(range[1]));
  }
  await app.expectAccessible();

  await prepare.addStep('Drop rows with missing');
  await expect(prepare.figures).toHaveText('28,872 → 3,133 rows · 10 columns');

  await prepare.button('Target and inputs').click();
  await prepare.target.selectOption('pressure');
  await expect(prepare.button('Target and inputs')).toContainText('pressure from 9 inputs');

  await app.chooseLearners();
  await train.field('Folds').fill('0');
  await train.field('Test share').fill('0');
  for (const learner of ['Decision tree', 'Random forest', 'Boosted trees']) {
    await train.switch(learner).uncheck();
  }
  await app.trainToTheEnd();
  await expect(page.getByText(/3,133 training rows/)).toBeVisible();
});
