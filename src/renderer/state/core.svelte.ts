import type { Bridge } from '../../shared/bridge.ts';
import type { Failure, Outcome } from '../../shared/errors.ts';
import type { JobProgress } from '../../shared/progress.ts';
import type { RequestInput, RequestName, Responses } from '../../shared/requests.ts';

/** The page's side of the core: its requests, and the one job that it may be running. */
export class Core {
  readonly bridge: Bridge;
  job = $state.raw<JobProgress | null>(null);
  /** The share of its copy that Save As or Share has written, while it is writing one. */
  copied = $state<number | null>(null);
  threads = $state(1);

  constructor(bridge: Bridge) {
    this.bridge = bridge;
  }

  ask<Name extends RequestName>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<Responses[Name]>> {
    return this.bridge.request(name, $state.snapshot<unknown>(input) as RequestInput<Name>);
  }
}

/** What there is to tell the user about an outcome. Cancelling is not an error. */
export function failureOf(outcome: Outcome<unknown>): Failure | null {
  return outcome.ok || outcome.failure.kind === 'cancelled' ? null : outcome.failure;
}
