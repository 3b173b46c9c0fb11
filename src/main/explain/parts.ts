import { InputError } from '../../shared/errors.ts';
import type { Coefficients, DrawnTree } from '../../shared/explain/answers.ts';
import type { TaskInput } from '../../workers/tasks.ts';
import type { Checked } from '../api/handlers.ts';
import type { Job } from '../scheduler/job.ts';
import { Reader, traits } from './reader.ts';
import { chooseMember, type Subject } from './subject.ts';

function partOrder({
  model,
  inputs,
  run,
}: Subject): Pick<TaskInput<'drawTree'>, 'model' | 'types' | 'target'> {
  return { model, types: inputs.map(({ type }) => type), target: run.experiment.target };
}

/** Only the standard deviations need rows. */
export async function readCoefficients(
  job: Job,
  subject: Subject,
  order: Checked<'explain.coefficients'>,
): Promise<Coefficients> {
  const { member, name } = chooseMember(subject, order.member, 'coefficients');
  const sample = await Reader.trainingSample(job, subject).catch((error: unknown) => {
    if (error instanceof InputError) return null;
    throw error;
  });
  const coefficients = await job.add({
    task: 'readCoefficients',
    input: { ...partOrder(subject), member, sample },
    ...traits('Reading the coefficients'),
  });
  return { member: name, ...coefficients };
}

export async function drawTree(
  job: Job,
  subject: Subject,
  { member: wanted, tree, node, depth }: Checked<'explain.tree'>,
): Promise<DrawnTree> {
  const { member, name } = chooseMember(subject, wanted, 'trees');
  const drawn = await job.add({
    task: 'drawTree',
    input: { ...partOrder(subject), member, tree, node, depth },
    ...traits('Reading a tree'),
  });
  return { member: name, ...drawn };
}
