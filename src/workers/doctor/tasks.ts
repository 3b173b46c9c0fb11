export interface Meeting {
  /** One shared counter. */
  arrivals: Int32Array;
  threads: number;
}

/** Ends only when so many threads are in it together. */
function meet({ arrivals, threads }: Meeting): null {
  let present = Atomics.add(arrivals, 0, 1) + 1;
  Atomics.notify(arrivals, 0);
  while (present < threads) {
    Atomics.wait(arrivals, 0, present);
    present = Atomics.load(arrivals, 0);
  }
  return null;
}

export const doctorTasks = { meet };
