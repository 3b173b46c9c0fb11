import { toLine } from '../../shared/csv.ts';
import { InputError } from '../../shared/errors.ts';
import type { ReportReceipt } from '../../shared/report/report.ts';
import type { reportRequests } from '../../shared/report/requests.ts';
import { writeWhole } from '../export/whole-file.ts';
import { gatherReport } from '../report/gather.ts';
import { chooseTopic } from '../report/topic.ts';
import type { Core } from './core.ts';
import { refuseDestination } from './export-destination.ts';
import type { Checked, Handlers } from './handlers.ts';

const PICTURE_STARTS = ['\x89PNG', '<svg'];
/** Nanoseconds of one thread. */
const RENDERING_WORK = 1e9;

export function saveReport(
  core: Core,
  { path, ...wishes }: Checked<'report.save'>,
): Promise<ReportReceipt> {
  const project = core.requireProject();
  const topic = chooseTopic(project, wishes);
  refuseDestination(path, project);
  return core.exclusively(() =>
    core.scheduler.runJob('predict', 'Writing the report', async (job) => {
      const report = await gatherReport(job, core, topic, wishes);
      const html = await job.add({
        task: 'renderReport',
        input: { rendererFile: core.installation.reportFile, report },
        label: 'Drawing the charts',
        family: 'data',
        work: RENDERING_WORK,
      });
      await writeWhole(path, (append) => append(html));
      return {
        dataset: topic.dataset.name,
        target: topic.run?.experiment.target ?? null,
        run: topic.run?.name ?? null,
        model: topic.model?.name ?? null,
        bytes: Buffer.byteLength(html),
        warnings: report.notes,
      };
    }),
  );
}

export const reportHandlers: Handlers<keyof typeof reportRequests> = {
  'report.save': saveReport,
  'chart.save': (core, { picture, path }) => {
    if (!PICTURE_STARTS.includes(String.fromCharCode(...picture.subarray(0, 4)))) {
      throw new InputError(`Cannot write ${path}: the picture is neither PNG nor SVG.`);
    }
    return save(core, path, picture);
  },
  'table.save': (core, { rows, path }) => save(core, path, rows.map(toLine).join('')),
};

async function save(core: Core, path: string, contents: Uint8Array | string): Promise<null> {
  refuseDestination(path, core.project);
  await writeWhole(path, (append) => append(contents));
  return null;
}
