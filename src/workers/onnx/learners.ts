import type { LearnerName } from '../../shared/learners/registry.ts';
import type { Bands } from '../../shared/search.ts';
import { planBands, type BandedFit } from '../learners/bands.ts';
import type { Estimator } from '../model/estimator.ts';
import { likeliest } from './arithmetic.ts';
import { exportBayes } from './bayes.ts';
import { Features, type Sources } from './features.ts';
import type { Value } from './graph.ts';
import { exportGlm, exportLinear, exportLogistic, exportSvm } from './linear.ts';
import { exportNetworks } from './network.ts';
import type { Site } from './site.ts';
import { exportEnsemble } from './trees.ts';

type LearnerExport<Fit> = (site: Site, fit: Fit) => Value;

const learnerExports: Record<LearnerName, LearnerExport<never>> = {
  linear: exportLinear,
  glm: exportGlm,
  logistic: exportLogistic,
  svm: exportSvm,
  bayes: exportBayes,
  tree: exportEnsemble,
  forest: exportEnsemble,
  gbt: exportEnsemble,
  mlp: exportNetworks,
};

/** As `applyEstimator`, which must have accepted it. */
export function exportEstimator(
  place: Omit<Site, 'features' | 'binnings'>,
  estimator: Estimator,
  sources: Sources,
): Value {
  const { learner, bands, binnings, fit } = estimator;
  const site = { ...place, features: new Features(place.graph, estimator, sources), binnings };
  const exportFit = learnerExports[learner] as LearnerExport<unknown>;
  return bands ? exportBands(site, bands, fit as BandedFit, exportFit) : exportFit(site, fit);
}

function exportBands(
  site: Site,
  bands: Bands,
  { means, fits }: BandedFit,
  exportFit: LearnerExport<unknown>,
): Value {
  const { graph } = site;
  const { middle, subjects, classes } = planBands(bands);
  const answers = fits.map((fit) => exportFit({ ...site, classes }, fit));
  if (bands.method === 'multiclass') {
    return graph.apply('Gather', [graph.doubles(means), likeliest(graph, answers[0], classes)]);
  }
  // The middle band stands first with one half, so another must be surer than that to win.
  const chances = graph.sideBySide([graph.repeated([0.5]), ...answers]);
  const offered = [middle, ...subjects].map((band) => means[band!]);
  const surest = graph.apply('ArgMax', [chances], { axis: 1 });
  return graph.apply('Gather', [graph.doubles(offered), surest]);
}
