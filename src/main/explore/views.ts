import type { Experiment } from '../../shared/experiment.ts';
import type { Answer, MissingAnswer, View } from '../../shared/explore.ts';
import { counted } from '../../shared/wording.ts';
import { viewHeatMap } from './heat-map.ts';
import { viewMap } from './map.ts';
import { viewPair } from './pair.ts';
import { viewRanking } from './ranking.ts';
import type { Scanner } from './scanner.ts';
import { viewTarget } from './target.ts';

export type Roles = Pick<Experiment, 'ignore' | 'categorical'>;

export async function answerView(scanner: Scanner, view: View, roles: Roles): Promise<Answer> {
  switch (view.view) {
    case 'target':
      return viewTarget(scanner, view);
    case 'ranking':
      return viewRanking(scanner, view, roles.ignore);
    case 'heatmap':
      return viewHeatMap(scanner, view, roles.ignore);
    case 'pair':
      return viewPair(scanner, view, roles.categorical);
    case 'missing':
      return viewMissing(scanner);
    case 'map':
      return viewMap(scanner, view);
  }
}

/** The columns' summaries hold all that this needs. */
function viewMissing({ rows, columns }: Scanner): MissingAnswer {
  const lacking = columns
    .filter(({ missing }) => missing > 0)
    .map(({ name, type, missing }) => ({ name, type, missing }))
    .sort((a, b) => b.missing - a.missing);
  const whole = columns.length - lacking.length;
  const notes =
    whole > 0 && lacking.length > 0
      ? [`No value is missing in ${counted(whole, 'other column')}.`]
      : [];
  return { view: 'missing', rows, columns: lacking, notes };
}
