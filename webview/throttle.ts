export interface Throttled {
  /** Acts at once if the interval has passed, and otherwise when it has. */
  soon(): void;
  now(): void;
}

/** After a slow action the interval grows, so that acting takes no more than a tenth of the time. */
export function throttle(intervalMs: number, act: () => void): Throttled {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let owed = false;
  const now = (): void => {
    clearTimeout(timer);
    owed = false;
    const start = performance.now();
    act();
    timer = setTimeout(
      () => {
        timer = undefined;
        if (owed) now();
      },
      Math.max(intervalMs, 10 * (performance.now() - start)),
    );
  };
  const soon = (): void => {
    if (timer === undefined) now();
    else owed = true;
  };
  return { soon, now };
}
