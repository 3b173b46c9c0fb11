import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowRange } from '../../../src/workers/frame/feature.ts';
import { PLANE_GRADIENTS, PLANE_WEIGHTS } from '../../../src/workers/kernels/network-layout.ts';
import { Examples } from '../../../src/workers/learners/mlp/examples.ts';
import { Network } from '../../../src/workers/learners/mlp/network.ts';
import { levelsOf, type Plan } from '../../../src/workers/learners/mlp/shape.ts';
import { startingWeights } from '../../../src/workers/learners/mlp/start.ts';
import { withScope, type Scope } from '../../../src/workers/pool/arena.ts';
import { randomStream, times } from '../../fixtures/random.ts';
import { numbers, taskContext } from '../../fixtures/worker.ts';

const context = taskContext();
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

const cases = fc.record({
  seed: fc.integer({ min: 1, max: 1e9 }),
  rows: fc.constantFrom(1, 7, 37),
  width: fc.constantFrom(0, 1, 5, 18),
  hidden: fc.constantFrom([3], [9, 5], [17, 2, 4]),
  classes: fc.constantFrom(0, 2, 9),
});

type Case = typeof cases extends fc.Arbitrary<infer Value> ? Value : never;

/** Each row is also spelt out as the twin takes it: one-hot, with a value for each row of weights. */
function setUp({ seed, rows, width, hidden, classes }: Case, scope: Scope) {
  const random = randomStream(seed);
  const columns = times(width, () => times(rows, () => 4 * random() - 2));
  const kinds = times(rows, () => (random() < 0.2 ? NaN : Math.floor(3 * random())));
  const features = [
    ...columns.map((values) => numbers('x', values)),
    { ...numbers('kind', kinds), categories: () => ['a', 'b', 'c'] },
  ];
  const all = rowRange(0, rows);
  const shape = { levels: levelsOf(features), gapped: [], hidden, classes };
  const examples = new Examples(shape, rows, scope);
  examples.read(features, all, () => undefined);
  const { plan } = examples;
  const spelt = times(rows, (row) => {
    const inputs = times(plan.layers[0].rows, (j) => columns[j]?.[row] ?? 0);
    inputs[plan.codes[0].first + (Number.isNaN(kinds[row]) ? 3 : kinds[row])] = 1;
    const target = classes ? Math.floor(classes * random()) : random();
    const weight = 0.5 + random();
    examples.setTarget(row, target, weight);
    return { inputs, target, weight };
  });
  const network = new Network(examples, { classes, blockSize: rows }, scope, context);
  const weights = startingWeights(examples, all, classes, seed);
  network.load(weights);
  return { all, plan, spelt, network, weights };
}

function naiveOutputs({ layers }: Plan, weights: number[], first: number[]) {
  return layers.reduce((inputs, { inputs: bias, units, usedUnits, start }, index) => {
    const sums = times(usedUnits, (unit) => {
      const products = inputs.map((input, row) => input * weights[start + row * units + unit]);
      return weights[start + bias * units + unit] + total(products);
    });
    return index === layers.length - 1 ? sums : sums.map((sum) => Math.max(0, sum));
  }, first);
}

test('outputs match a naive twin, and gradients the slopes of its loss, step after step', () => {
  const property = fc.property(cases, (chosen) =>
    withScope(context.arena, (scope) => {
      const { all, plan, spelt, network, weights } = setUp(chosen, scope);
      network.score(all, (scores, start, row) => {
        naiveOutputs(plan, [...weights], spelt[row].inputs).forEach((output, k) =>
          expect(scores[start + k]).toBeCloseTo(output, 4),
        );
      });

      const lossAt = (point: number[]) => {
        const losses = spelt.map(({ inputs, target, weight }) => {
          const outputs = naiveOutputs(plan, point, inputs);
          if (chosen.classes === 0) return (weight * (outputs[0] - target) ** 2) / 2;
          return weight * (Math.log(total(outputs.map(Math.exp))) - outputs[target]);
        });
        return total(losses) / losses.length;
      };
      const random = randomStream(chosen.seed + 1);
      for (let step = 0; step < 3; step++) {
        const point = [...network.plane(PLANE_WEIGHTS)];
        network.learn(all, { stepSize: 0.05, weightDecay: 0.1, horizon: 1 });
        // The slope along a random direction holds every weight's gradient to account at once.
        const direction = point.map(() => 2 * random() - 1);
        const moved = (by: number) => lossAt(point.map((w, at) => w + by * direction[at]));
        const gradients = network.plane(PLANE_GRADIENTS);
        const slope = total(direction.map((share, at) => share * gradients[at]));
        expect(slope).toBeCloseTo((moved(1e-8) - moved(-1e-8)) / 2e-8, 4);
      }
    }),
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('steps are Adam’s, with decay on all but the biases', () => {
  withScope(context.arena, (scope) => {
    const chosen = { seed: 3, rows: 37, width: 5, hidden: [9, 5], classes: 2 };
    const { all, plan, network, weights } = setUp(chosen, scope);
    const isBias = (at: number) =>
      plan.layers.some(({ start, inputs, units }) => Math.floor((at - start) / units) === inputs);
    const states = [...weights].map((weight) => ({ weight, momentum: 0, square: 0 }));
    for (let step = 1; step <= 5; step++) {
      network.learn(all, { stepSize: 0.01, weightDecay: 2, horizon: 1 });
      for (const [at, state] of states.entries()) {
        const gradient = network.plane(PLANE_GRADIENTS)[at];
        state.momentum = 0.9 * state.momentum + 0.1 * gradient;
        state.square = 0.999 * state.square + 0.001 * gradient ** 2;
        const root = Math.sqrt(state.square / (1 - 0.999 ** step) + 1e-16);
        state.weight *= isBias(at) ? 1 : 0.98;
        state.weight -= (0.01 * state.momentum) / (1 - 0.9 ** step) / root;
        expect(network.plane(PLANE_WEIGHTS)[at]).toBeCloseTo(state.weight, 5);
      }
    }
  });
});
