export interface Throttled {
  /** Acts at once if the interval has passed, and otherwise when it has. */
  soon(): void;
  now(): void;
}

export function throttle(intervalMs: number, act: () => void): Throttled {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let owed = false;
  const now = (): void => {
    clearTimeout(timer);
    owed = false;
    act();
    timer = setTimeout(() => {
      timer = undefined;
      if (owed) now();
    }, intervalMs);
  };
  const soon = (): void => {
    if (timer === undefined) now();
    else owed = true;
  };
  return { soon, now };
}
