import { expect, test, type Cairn } from './hosts.ts';
import { CairnWindow } from './pages/window.ts';
import { houses } from './tables.ts';

async function addStep(cairn: Cairn, label: string): Promise<CairnWindow> {
  const app = new CairnWindow(cairn);
  await app.dropNewFile('houses.csv', houses);
  await app.data.target.selectOption('price');
  await app.goTo('Prepare');
  await app.prepare.addStep(label);
  return app;
}

test('a formula is completed by keyboard, and its mistake is underlined', async ({ cairn }) => {
  const app = await addStep(cairn, 'Formula');
  const { prepare, page } = app;
  await prepare.form.getByRole('textbox', { name: 'Column name' }).fill('each');
  const box = prepare.form.getByRole('textbox', { name: 'Formula' });
  await box.pressSequentially('ro');
  await expect(prepare.form.getByRole('option')).toHaveText([/rooms/, /round/]);
  await app.expectAccessible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.keyboard.type('pri');
  await page.keyboard.press('Tab');
  await page.keyboard.type(' / 7, 1');
  await expect(box).toHaveValue('round(price / 7, 1)');
  await expect(box).toHaveAccessibleDescription(/Gives a number.*round\(x, digits\?\)/);
  await expect(prepare.cell(1, 5)).toHaveText('21.4');

  await box.fill('1 + romos * 2');
  await expect(prepare.form.locator('mark')).toHaveText('romos');
  await expect(box).toHaveAccessibleDescription(/no column "romos"/);
  await expect(page.getByText('no column "romos"')).toHaveCount(1);
  await app.expectAccessible();

  await box.fill('district');
  await box.selectText();
  await prepare.form.getByRole('button', { name: 'Functions' }).click();
  await page.getByRole('searchbox', { name: 'Find a function' }).fill('capitals');
  await app.expectAccessible();
  await page.getByRole('button', { name: 'upper(text)' }).click();
  await expect(box).toBeFocused();
  await expect(prepare.cell(1, 5)).toHaveText('NORTH');
});

test('a condition is built by pointing, and follows its formula', async ({ cairn }) => {
  const app = await addStep(cairn, 'Filter rows');
  const { prepare } = app;
  const box = prepare.form.getByRole('textbox', { name: 'Condition' });
  const rows = prepare.form.getByRole('group', { name: /^Comparison/ });
  await prepare.chooseColumn('Column', 'district', rows.first());
  await rows.first().getByRole('textbox').fill('north');
  await expect(prepare.figures).toContainText('200 → 67 rows');
  await prepare.form.getByRole('button', { name: 'Add a comparison' }).click();
  await prepare.chooseColumn('Column', 'rooms', rows.last());
  await rows.last().getByRole('combobox').selectOption('is above');
  await rows.last().getByRole('textbox').pressSequentially('6.5');
  await expect(box).toHaveValue('district == "north" and rooms > 6.5');
  await expect(prepare.figures).toContainText('200 → 10 rows');
  await app.expectAccessible();

  await box.fill('age <= 3');
  await expect(rows.getByRole('combobox')).toHaveValue('atMost');
  await box.fill('age + 1 <= 3');
  await expect(rows).toHaveCount(0);
});
