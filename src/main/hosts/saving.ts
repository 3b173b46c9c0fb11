import { z } from 'zod';
import { savingRequests } from '../../shared/bridge.ts';
import { unwrap } from '../../shared/errors.ts';
import type { Workbench } from '../workbench.ts';

/** A request that writes a file, as the page sends it: the host supplies the path. */
export const savingCallSchema = z.object({
  name: z.enum(savingRequests),
  input: z.record(z.string(), z.unknown()),
});

export async function saveAt(
  workbench: Pick<Workbench, 'request'>,
  { name, input }: z.output<typeof savingCallSchema>,
  path: string,
): Promise<unknown> {
  return unwrap(await workbench.request(name, { ...input, path }));
}
