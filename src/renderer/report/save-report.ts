import type { Run } from '../../shared/results.ts';
import { fileNameFor } from '../saving/file-name.ts';
import type { Saving } from '../saving/saving.svelte.ts';
import type { Project } from '../state/project.svelte.ts';

/** The report is about the run alone, or about all the runs of its target. */
export function saveReport(
  saving: Saving,
  project: Project,
  run: Run,
  isAlone: boolean,
): Promise<void> {
  const name = fileNameFor(`${project.view.name} report`, 'html');
  const scope = isAlone ? { run: run.id } : { target: run.experiment.target };
  return saving.save('report.save', name, () => scope);
}
