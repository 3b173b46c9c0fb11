import { InputError } from '../../../shared/errors.ts';
import { OUT_OF_TIME } from '../../../shared/learners/description.ts';
import type { BinMatrix } from '../../bins/matrix.ts';
import { withScope } from '../../pool/arena.ts';
import type { Learner } from '../learner.ts';
import { Booster } from './booster.ts';
import { ensemble, type Ensemble } from './ensemble.ts';
import { chooseLoss, LINKS, type BoostingSetting } from './losses.ts';
import { setAside, Watch } from './stopping.ts';
import type { Tree } from './tree.ts';
import { Walker } from './walker.ts';

export const gbt: Learner<BinMatrix, BoostingSetting, Ensemble> = {
  ...ensemble,

  // No round depends on `maxIter`, so a shorter run is the start of a longer one.
  fit(training, settings, context) {
    const [shared] = settings;
    const loss = shared.numLeaves === 1 ? oneLeaf() : chooseLoss(shared, training);
    if (loss instanceof InputError) return settings.map(() => loss);
    const rounds = Math.max(...settings.map(({ maxIter }) => maxIter));
    const fewest = Math.min(...settings.map(({ maxIter }) => maxIter));
    const deadline = performance.now() + (training.seconds ?? Infinity) * 1000;
    const parts = shared.earlyStopping ? setAside(training, shared.validationFraction) : null;

    return withScope(context.arena, (scope) => {
      const learned = { ...training, rows: parts?.learned ?? training.rows };
      const booster = new Booster(scope, context, learned, shared, loss);
      const { base } = booster;
      let watch: Watch | null = null;
      if (parts) {
        const walker = new Walker(scope, context.team, training.input, parts.watched, base.length);
        walker.start(base);
        watch = new Watch(walker, training, shared, { loss, delta: booster.findDelta() });
      }

      const trees: Tree[] = [];
      let reached = rounds;
      for (let round = 0; round < reached; round++) {
        context.report((0.9 * round) / rounds);
        const added = booster.growRound();
        trees.push(...added);
        if (watch?.isDoneAfter(added)) break;
        if (round + 1 >= fewest && performance.now() > deadline) reached = round + 1;
      }
      return settings.map(({ maxIter, maxDepth }) => {
        if (maxIter > reached) return new InputError(OUT_OF_TIME);
        const kept = watch?.bestRounds.slice(0, maxIter).at(-1) ?? maxIter;
        const own = trees.slice(0, kept * base.length);
        return { link: LINKS[loss], base, divisor: 1, maxDepth, trees: own };
      });
    });
  },
};

function oneLeaf(): InputError {
  return new InputError('numLeaves=1 allows no split. Give 2 or more, or 0 for no limit.');
}
