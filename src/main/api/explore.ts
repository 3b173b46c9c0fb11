import { Cancelled } from '../../shared/errors.ts';
import type { Answer, ExploredTable } from '../../shared/explore.ts';
import type { Dataset } from '../../shared/table.ts';
import { Explorations } from '../explore/explorations.ts';
import { Scanner } from '../explore/scanner.ts';
import { answerView } from '../explore/views.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { keyOf, Stage } from '../recipe/stage.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { recipeOrderOf } from './inputs.ts';
import { prepareTable } from './recipes.ts';

/** A table of more cells is worth all the threads, a progress bar and a Cancel button. */
const MOST_QUIET_CELLS = 4_000_000;

const explorations = new WeakMap<ProjectFile, Explorations>();

function explorationsOf(project: ProjectFile): Explorations {
  if (!explorations.has(project)) explorations.set(project, new Explorations());
  return explorations.get(project)!;
}

export function exploreTable(core: Core, input: Checked<'explore.table'>): Promise<ExploredTable> {
  return explore(core, async (signal) => {
    const { rows, columns } = (await findTable(core, input, signal)).dataset;
    return { rows, columns };
  });
}

export function exploreView(core: Core, input: Checked<'explore.view'>): Promise<Answer> {
  const { view, experiment } = input;
  const roles = { ignore: experiment.ignore, categorical: experiment.categorical };
  return explore(core, async (signal) => {
    const table = await findTable(core, input, signal);
    return explorationsOf(core.requireProject()).remember(keyOf([table.key, view, roles]), () =>
      withJob(core, table.dataset, 'Exploring the table', signal, (job) =>
        answerView(new Scanner(job, table, { signal }), view, roles),
      ),
    );
  });
}

export async function stopExploring({ project }: Core): Promise<null> {
  if (project) await explorationsOf(project).stop();
  return null;
}

async function explore<Result>(
  core: Core,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const project = core.requireProject();
  try {
    return await explorationsOf(project).run(work);
  } catch (error) {
    // Work on the side thread does not hold its project open.
    throw core.project === project ? error : new Cancelled();
  }
}

async function findTable(
  core: Core,
  { experiment, stage }: Checked<'explore.table'>,
  signal: AbortSignal,
): Promise<Stage> {
  const project = core.requireProject();
  const { table, recipe } = recipeOrderOf(project, experiment);
  const source = Stage.of(table);
  if (stage === 'raw' || recipe.length === 0) return source;

  // Finding a table in the cache is not worth a job.
  const memory = explorationsOf(project);
  const key = keyOf([source.key, recipe]);
  const prepare = (job: Job): ReturnType<typeof prepareTable> =>
    prepareTable(job, core, experiment);
  const prepared = await (memory.lastPrepared === key
    ? prepare(core.scheduler.sideJob())
    : withJob(core, table.dataset, 'Preparing the table', signal, prepare));
  memory.lastPrepared = key;
  return prepared.table;
}

/** On the side thread if the table is small or a job is running, and otherwise as the job. */
function withJob<Result>(
  core: Core,
  { rows, columns }: Dataset,
  title: string,
  signal: AbortSignal,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  if (signal.aborted) throw new Cancelled();
  if (rows * columns.length <= MOST_QUIET_CELLS || core.isBusy) {
    return work(core.scheduler.sideJob());
  }
  return core.viewJob(title, work, signal);
}
