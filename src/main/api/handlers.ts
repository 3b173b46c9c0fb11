import type { z } from 'zod';
import type { RequestName, requestSchemas, Responses } from '../../shared/requests.ts';
import { compareHandlers } from './compare.ts';
import type { Core } from './core.ts';
import { checkSource, refreshDataset, removeDataset, renameDataset } from './datasets.ts';
import { diagnosticsHandlers } from './diagnostics.ts';
import { finishAutopilot, runExperiment, saveDraft } from './experiments.ts';
import { explainHandlers } from './explain.ts';
import { exploreTable, exploreView, stopExploring } from './explore.ts';
import { exportLegend, exportTable } from './exports.ts';
import { leaksHandlers } from './leaks.ts';
import { profileColumn } from './profiles.ts';
import { closeProject, forgetRecent, openFiles, openSample } from './projects.ts';
import { previewRecipe, readPreparedPage, runRecipe } from './recipes.ts';
import { reportHandlers } from './report.ts';
import { predictHandlers } from './predict-handlers.ts';
import { modelExportHandlers } from './model-export-handlers.ts';
import { projectHandlers } from './project-handlers.ts';
import { desktopHandlers } from './desktop-handlers.ts';
import { resumeRun } from './resume.ts';
import { retypeColumn } from './retype.ts';
import { suggestRecipe } from './suggestions.ts';
import { openStudy } from './studies.ts';
import { previewTable, readTablePage } from './tables.ts';
import { surveyTarget } from './target-survey.ts';

/** A request's input once it has been checked, with its defaults filled in. */
export type Checked<Name extends RequestName> = z.output<(typeof requestSchemas)[Name]>;

export type Handlers<Names extends RequestName = RequestName> = {
  [Name in Names]: (core: Core, input: Checked<Name>) => Responses[Name] | Promise<Responses[Name]>;
};

export const handlers: Handlers = {
  'app.state': (core) => core.state(),
  'files.open': openFiles,
  'files.preview': previewTable,
  'cells.store': async (core, { text }) => ({ path: await core.pasted.store(text) }),
  'sample.open': openSample,
  'study.open': openStudy,
  'project.close': closeProject,
  'recent.forget': forgetRecent,
  'dataset.rename': renameDataset,
  'dataset.remove': removeDataset,
  'dataset.refresh': refreshDataset,
  'dataset.source': checkSource,
  'column.profile': profileColumn,
  'column.retype': retypeColumn,
  'table.page': readTablePage,
  'recipe.preview': previewRecipe,
  'recipe.run': runRecipe,
  'recipe.suggest': suggestRecipe,
  'target.survey': surveyTarget,
  'prepared.page': readPreparedPage,
  'export.table': exportTable,
  'export.legend': exportLegend,
  'draft.save': saveDraft,
  'explore.table': exploreTable,
  'explore.view': exploreView,
  'explore.stop': stopExploring,
  'experiment.run': runExperiment,
  'run.resume': resumeRun,
  'autopilot.finish': finishAutopilot,
  ...compareHandlers,
  ...diagnosticsHandlers,
  ...explainHandlers,
  ...leaksHandlers,
  ...reportHandlers,
  ...desktopHandlers,
  ...projectHandlers,
  ...modelExportHandlers,
  ...predictHandlers,
  'job.cancel': (core) => core.cancel().then(() => null),
};
