export type Queue = <A>(job: () => Promise<A>) => Promise<A>;

/** Runs jobs in the order that they come, `width` at a time. */
export function queueOf(width: number): Queue {
  const waiting: (() => void)[] = [];
  let free = width;
  return async (job) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await job();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else free++;
    }
  };
}
