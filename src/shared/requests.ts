import { z } from 'zod';
import { compareRequests, type CompareResponses } from './compare/requests.ts';
import type { ActionName } from './desktop/actions.ts';
import type { Theme } from './desktop/settings.ts';
import { diagnosticsRequests, type DiagnosticsResponses } from './diagnostics/requests.ts';
import { experimentSchema, type Experiment } from './experiment.ts';
import { explainRequests, type ExplainResponses } from './explain/requests.ts';
import { stages, viewSchema, type Answer, type ExploredTable } from './explore.ts';
import { exportOptionsSchema, legendEntrySchema, type ExportSummary } from './export.ts';
import { importOptionsSchema } from './import-options.ts';
import { leaksRequests, type LeaksResponses } from './leaks/requests.ts';
import type { PreparedTable } from './preparation.ts';
import type { ColumnProfile } from './profile.ts';
import type { JobProgress } from './progress.ts';
import type { Preview } from './receipt.ts';
import { reportRequests, type ReportResponses } from './report/requests.ts';
import type { Run } from './results.ts';
import type { Suggestion } from './suggestions.ts';
import { columnTypes, origins, type Dataset, type Page, type SourceState } from './table.ts';
import { predictRequests, type PredictResponses } from './predict/requests.ts';
import { modelExportRequests, type ModelExportResponses } from './model-export/requests.ts';
import { projectRequests, type ProjectResponses } from './project/requests.ts';
import { desktopRequests, type DesktopResponses } from './desktop/requests.ts';
import type { TargetSurvey } from './target-survey.ts';

export interface ProjectView {
  /** The same for as long as it is open, wherever Save As moves it. */
  key: string;
  path: string;
  name: string;
  /** It can be viewed and can predict. Edits of its draft last until it is closed. */
  isReadOnly: boolean;
  datasets: Dataset[];
  /** Oldest first. */
  runs: Run[];
  /** The experiment being edited, as last saved. Its target is empty until one is chosen. */
  draft: Experiment | null;
}

export interface RecentProject {
  path: string;
  name: string;
  /** ISO time. */
  openedAt: string;
  exists: boolean;
}

export interface Sample {
  name: string;
  title: string;
  description: string;
  credit: string;
}

export interface AppState {
  project: ProjectView | null;
  job: JobProgress | null;
  recent: RecentProject[];
  samples: Sample[];
  threads: number;
  theme: Theme;
}

const nothing = z.strictObject({});
const id = z.int().min(1);
const paths = z.array(z.string().min(1)).min(1);
const origin = z.enum(origins).default('disk');
const explored = { experiment: experimentSchema, stage: z.enum(stages) };
const rectangle = {
  firstRow: z.int().min(0),
  rows: z.int().min(1).max(1000),
  firstColumn: z.int().min(0),
  columns: z.int().min(1).max(200),
};

/** What each request takes. One that starts a job answers when the job has ended. */
export const requestSchemas = {
  'app.state': nothing,
  /** A project file is opened. Files and folders become a dataset, into a new project if none is open. */
  'files.open': z.strictObject({ paths, options: importOptionsSchema.default({}), origin }),
  /** The first rows, as an import would read them. It is answered during a job too. */
  'files.preview': z.strictObject({ paths, options: importOptionsSchema.default({}) }),
  /** Keeps pasted text in a file until Cairn ends. */
  'cells.store': z.strictObject({ text: z.string() }),
  /** Starts a new project from a sample, with a draft that names its usual target. */
  'sample.open': z.strictObject({ name: z.string() }),
  /** Starts a project from a study's template, with the files of its inputs or a synthetic table. */
  'study.open': z.strictObject({
    name: z.string(),
    files: z.record(z.string(), z.strictObject({ paths, origin })).default({}),
    syntheticRows: z
      .int()
      .min(1)
      .max(2 ** 31 - 1)
      .optional(),
  }),
  'project.close': nothing,
  'recent.forget': z.strictObject({ path: z.string() }),
  'dataset.rename': z.strictObject({
    dataset: id,
    name: z.string().trim().min(1, 'must not be empty').max(200),
  }),
  /** Its models stay, and still predict. */
  'dataset.remove': z.strictObject({ dataset: id }),
  /** Reads the source again, or `from` in its place. Without `options` it keeps those it has. */
  'dataset.refresh': z.strictObject({
    dataset: id,
    options: importOptionsSchema.optional(),
    from: z.strictObject({ paths, origin }).optional(),
  }),
  'dataset.source': z.strictObject({ dataset: id }),
  'column.profile': z.strictObject({ dataset: id, column: z.string() }),
  /** Reads the files again if they are unchanged, and otherwise converts the stored values. */
  'column.retype': z.strictObject({ dataset: id, column: z.string(), type: z.enum(columnTypes) }),
  'table.page': z.strictObject({ dataset: id, ...rectangle }),
  /** A sample after the first `steps` steps, fitted ones too. It is answered during a job. */
  'recipe.preview': z.strictObject({ experiment: experimentSchema, steps: z.int().min(0) }),
  /** All rows after all the row steps. */
  'recipe.run': z.strictObject({ experiment: experimentSchema }),
  /** Likely next steps, from a sample after the row steps. It is answered during a job. */
  'recipe.suggest': z.strictObject({ experiment: experimentSchema }),
  /** The target's values after the row steps. It is answered during a job. */
  'target.survey': z.strictObject({ experiment: experimentSchema }),
  'prepared.page': z.strictObject({ token: id, ...rectangle }),
  /** Writes all rows after the recipe to a file. */
  'export.table': z.strictObject({
    experiment: experimentSchema,
    options: exportOptionsSchema,
    path: z.string().min(1),
  }),
  /** Writes a LIBSVM export's legend as CSV. */
  'export.legend': z.strictObject({ legend: z.array(legendEntrySchema), path: z.string().min(1) }),
  'draft.save': z.strictObject({ experiment: experimentSchema }),
  /** The dataset's columns, or those after the row steps. Each `explore` request stops the last. */
  'explore.table': z.strictObject(explored),
  'explore.view': z.strictObject({ ...explored, view: viewSchema }),
  'explore.stop': nothing,
  /** `data.main.dataset` names the dataset. */
  'experiment.run': z.strictObject({ experiment: experimentSchema }),
  /** Finishes a run that was cut short: the named one, or else the latest. */
  'run.resume': z.strictObject({ run: id.optional() }),
  /** Autopilot gives up what it is fitting, and ends with a blend of the models that it has. */
  'autopilot.finish': nothing,
  ...compareRequests,
  ...diagnosticsRequests,
  ...explainRequests,
  ...leaksRequests,
  ...reportRequests,
  ...desktopRequests,
  ...projectRequests,
  ...modelExportRequests,
  ...predictRequests,
  'job.cancel': nothing,
};

export type RequestName = keyof typeof requestSchemas;

export type RequestInput<Name extends RequestName> = z.input<(typeof requestSchemas)[Name]>;

/** What each request answers. */
export interface Responses
  extends
    CompareResponses,
    DiagnosticsResponses,
    ExplainResponses,
    LeaksResponses,
    ReportResponses,
    ModelExportResponses,
    ProjectResponses,
    DesktopResponses,
    PredictResponses {
  'app.state': AppState;
  /** The imported dataset, or null when a project was opened. */
  'files.open': { dataset: number | null };
  'files.preview': Preview;
  'cells.store': { path: string };
  'sample.open': { dataset: number };
  'study.open': { dataset: number };
  'project.close': null;
  'recent.forget': null;
  'dataset.rename': null;
  'dataset.remove': null;
  /** The dataset that has taken its place, or the same one if nothing had changed. */
  'dataset.refresh': { dataset: number };
  'dataset.source': SourceState;
  'column.profile': ColumnProfile;
  'column.retype': { dataset: number };
  'table.page': Page;
  'recipe.preview': PreparedTable;
  'recipe.run': PreparedTable;
  'recipe.suggest': Suggestion[];
  'target.survey': TargetSurvey;
  'prepared.page': Page;
  'export.table': ExportSummary;
  'export.legend': null;
  'draft.save': null;
  'explore.table': ExploredTable;
  'explore.view': Answer;
  'explore.stop': null;
  'experiment.run': Run;
  'run.resume': Run;
  'autopilot.finish': null;
  'job.cancel': null;
}

/** What the core tells the page unasked. Each event is sent before the answer that it concerns. */
export type AppEvent =
  /** A project was opened or closed, its datasets changed, or the recent list did. */
  | { type: 'state'; state: AppState }
  /** A run began, gained a trial or a model, or ended. */
  | { type: 'run'; run: Run }
  /** About ten times a second during a job, and null at its end. */
  | { type: 'job'; job: JobProgress | null }
  /** How far Save As or Share has come with its copy, and null at the end. */
  | { type: 'copy'; fraction: number | null }
  /** The host asks the page to act: a menu item, or files from the system or the command line. */
  | { type: 'command'; command: Command };

export type Command = { name: 'openPaths'; paths: string[] } | { name: ActionName };
