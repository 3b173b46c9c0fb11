import type { Details } from '../../shared/results.ts';
import { formatCount } from '../../shared/wording.ts';
import type { ShownValue } from '../components/settings.ts';

export type DetailName = Exclude<keyof Details, 'weights'>;

/** What is shown of a fitted model's size. The labels differ from those of the limits that are set. */
export const DETAILS: Record<DetailName, { label: string; help: string }> = {
  trees: { label: 'Trees kept', help: 'The trees in the fitted model.' },
  iterations: { label: 'Steps taken', help: 'The iterations that fitting took.' },
  depth: { label: 'Depth reached', help: 'The most splits on the way to a leaf, in any tree.' },
  nodes: { label: 'Nodes', help: 'The splits and leaves of all its trees.' },
  fits: { label: 'Bagged fits', help: 'The fits, one beside each fold, whose mean it predicts.' },
  zeroWeights: { label: 'Zero weights', help: 'The weights that are exactly 0, and so unused.' },
};

export const shownDetails = Object.keys(DETAILS) as DetailName[];

/** Empty for a detail that the learner does not have. */
export function formatDetail(details: Details, name: DetailName): string {
  const value = details[name];
  if (value === undefined) return '';
  const whole = name === 'zeroWeights' ? details.weights : undefined;
  return formatCount(value) + (whole === undefined ? '' : ` of ${formatCount(whole)}`);
}

export function detailValues(details: Details): ShownValue[] {
  return shownDetails
    .filter((name) => details[name] !== undefined && !(name === 'trees' && details.trees === 1))
    .map((name) => ({ ...DETAILS[name], value: formatDetail(details, name) }));
}
