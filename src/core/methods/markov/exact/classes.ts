// What follows from which transitions are possible, whatever their probabilities.

export interface Chain {
  size: number;
  /** Row by row. */
  matrix: Float64Array;
}

export interface StateClass {
  /** In rising order. */
  states: number[];
  isClosed: boolean;
  /** 0 for a state that cannot be returned to. */
  period: number;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function successorsOf({ size, matrix }: Chain): number[][] {
  const successors = Array.from({ length: size }, (): number[] => []);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) if (matrix[i * size + j] > 0) successors[i].push(j);
  return successors;
}

/** Tarjan (1972). */
function componentsOf(successors: number[][]): number[][] {
  const lowest = successors.map(() => -1);
  const [stack, components]: [number[], number[][]] = [[], []];
  const visit = (state: number): void => {
    const place = (lowest[state] = stack.push(state) - 1);
    for (const next of successors[state]) {
      if (lowest[next] < 0) visit(next);
      lowest[state] = Math.min(lowest[state], lowest[next]);
    }
    if (lowest[state] < place) return;
    const component = stack.splice(place);
    for (const member of component) lowest[member] = Infinity;
    components.push(component.sort((a, b) => a - b));
  };
  successors.forEach((_, state) => lowest[state] < 0 && visit(state));
  return components.sort((a, b) => a[0] - b[0]);
}

/** In the order of their first states. The period divides every gap between the lengths of two paths to one state. */
export function classesOf(chain: Chain): StateClass[] {
  const successors = successorsOf(chain);
  return componentsOf(successors).map((states) => {
    const members = new Set(states);
    const depths = new Map([[states[0], 0]]);
    let [period, isClosed] = [0, true];
    for (const [state, depth] of depths) {
      for (const next of successors[state]) {
        if (!members.has(next)) isClosed = false;
        else if (!depths.has(next)) depths.set(next, depth + 1);
        else if (period !== 1) period = gcd(period, depth + 1 - (depths.get(next) ?? 0));
      }
    }
    return { states, isClosed, period };
  });
}

/** After how many steps the long-run pattern repeats. */
export const periodOf = (classes: StateClass[]): number =>
  classes.reduce((all, { isClosed, period }) => (isClosed ? (all / gcd(all, period)) * period : all), 1);
