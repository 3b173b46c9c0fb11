import { expect, test } from 'vitest';
import { OpenedModel } from '../../../src/workers/explain/opened-model.ts';
import { asFeatures, type InputColumn } from '../../../src/workers/explain/sample.ts';
import { predictShuffled } from '../../../src/workers/explain/shuffling.ts';
import { Predictor } from '../../../src/workers/model/predictor.ts';
import { taskContext } from '../../fixtures/worker.ts';
import { labelled, numeric, runner } from '../../main/experiment/synthetic-runs.ts';
import { everyModel } from '../../main/explain/every-model.ts';

const run = runner();
const context = taskContext();
const COUNT = 40;

const tables = {
  regression: numeric(200),
  binary: labelled(200, ['no', 'yes']),
  multiclass: labelled(200, ['low', 'middle', 'high']),
};

test.each(Object.keys(tables))(
  'the short cuts predict as shuffled rows would: %s',
  async (task) => {
    const table = tables[task];
    const data = { ...table, b: table.b.map((value, row) => (row % 7 === 0 ? NaN : value)) };
    const { models } = await run(data, everyModel(task));
    const categories = ['p', 'q', 'r'];
    const columns: InputColumn[] = ['c', 'b', 'k', 'a'].map((name) => ({
      name,
      values: Float64Array.from(data[name].slice(0, COUNT), (value) =>
        name === 'k' ? categories.indexOf(value as string) : (value as number),
      ),
      categories: name === 'k' ? categories : null,
    }));
    const groupOf = Int32Array.of(-1, 0, 1, 0);
    const shifts = [1, 5];
    const shuffledBy = (group: number, shift: number) =>
      columns.map((column, input) => ({
        ...column,
        values: column.values.map(
          (_, row) => column.values[(row + (groupOf[input] === group ? shift : 0)) % COUNT],
        ),
      }));
    const variants = [columns, ...[0, 1].flatMap((g) => shifts.map((by) => shuffledBy(g, by)))];

    expect(models.length).toBeGreaterThan(8);
    for (const { name, blob, members } of models) {
      const blobs = members.map(({ id }) => models[id - 1].blob);
      const predictor = new Predictor(blob, blobs);
      const expected = variants.flatMap((each) => [
        ...predictor.predict(asFeatures(each), COUNT, context),
      ]);
      const shuffle = { columns, count: COUNT, groupOf, groups: 2, shifts };
      const found = predictShuffled(new OpenedModel(blob, blobs), shuffle, context);
      expect(found).toHaveLength(expected.length);
      const gaps = expected.map((value, at) => Math.abs(value - found[at]));
      expect(Math.max(...gaps), name).toBeLessThan(1e-9);

      const spared = [...Array(Math.max(1, members.length)).keys()];
      const still = predictShuffled(new OpenedModel(blob, blobs), { ...shuffle, spared }, context);
      const plain = expected.slice(0, expected.length / variants.length);
      expect([...still], name).toEqual(variants.flatMap(() => plain));
    }
  },
);
