import { Predictor } from '../model/predictor.ts';

/** The blobs are in shared memory. A thread decodes them once for each `key`. */
export interface SharedModel {
  key: string;
  blob: Uint8Array;
  memberBlobs: Uint8Array[];
}

let latest: { key: string; predictor: Predictor } | null = null;

export function predictorOf({ key, blob, memberBlobs }: SharedModel): Predictor {
  if (latest?.key !== key) latest = { key, predictor: new Predictor(blob, memberBlobs) };
  return latest.predictor;
}
