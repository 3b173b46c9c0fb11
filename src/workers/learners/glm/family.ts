import { InputError } from '../../../shared/errors.ts';
import { LINK_POWERS, VARIANCE_POWERS, type glm } from '../../../shared/learners/glm.ts';
import type { ValuesOf } from '../../../shared/parameters.ts';
import { formatCount } from '../../../shared/wording.ts';
import type { Training } from '../learner.ts';

export type GlmSetting = ValuesOf<typeof glm.parameters>;

/** Every family is a Tweedie one, and every link a power, with 0 for the logarithm. */
export interface Powers {
  variancePower: number;
  linkPower: number;
}

export function powersOf({ family, link, ...given }: GlmSetting): Powers {
  if (family !== 'tweedie') {
    const variancePower = VARIANCE_POWERS[family];
    return { variancePower, linkPower: link === 'auto' ? 1 - variancePower : LINK_POWERS[link] };
  }
  const { variancePower, linkPower } = given;
  if (variancePower > 0 && variancePower < 1) {
    throw new InputError(
      `No Tweedie family has the variancePower ${variancePower}. Use 0, or a value from 1 up.`,
    );
  }
  if (link !== 'auto' && LINK_POWERS[link] !== linkPower) {
    throw new InputError(
      `link=${link} and linkPower=${linkPower} disagree. Give only one of them.`,
    );
  }
  return { variancePower, linkPower };
}

/** The target's mean, once it is known that the family and the link can have such a target. */
export function checkedMean(
  { target, rows }: Training<unknown>,
  { family }: GlmSetting,
  { variancePower }: Powers,
): number {
  const lowest = variancePower >= 2 ? Number.MIN_VALUE : variancePower >= 1 ? 0 : -Infinity;
  let [mean, least, outside] = [0, Infinity, 0];
  for (let i = 0; i < rows.length; i++) {
    const value = target[rows[i]];
    mean += value / rows.length;
    least = Math.min(least, value);
    outside += Number(value < lowest);
  }
  if (outside > 0) {
    const name =
      family === 'tweedie'
        ? `tweedie family with variancePower ${variancePower}`
        : `${family} family`;
    const other =
      least < 0 ? 'family=gaussian' : 'family=tweedie with a variancePower between 1 and 2';
    throw new InputError(
      `The ${name} needs a target ${lowest > 0 ? 'above 0' : 'of 0 or more'}, and ` +
        `${formatCount(outside)} of the training rows ${outside === 1 ? 'is' : 'are'} not ` +
        `(the least is ${least}). Filter them out, or use ${other}.`,
    );
  }
  if (mean > 0) return mean;
  throw new InputError(
    `This family and link predict only values above 0, and the target's mean is ${Number(mean.toPrecision(6))}. ` +
      'Use family=gaussian with link=identity.',
  );
}
