// A pilot run on this thread, against a clock that only draws move.
import { isStream } from '../../src/core/methods/method';
import { loadTasks } from '../../src/core/methods/methods';
import { readSimulation } from '../../src/core/methods/simulation';
import { pilot } from '../../src/core/preview/pilot';
import { tableLoaderFor } from '../../src/runtime/tables';

/** The budget is 1,000 ms, and a draw or an iteration takes `msPerDraw`. */
export async function fly(text, { msPerDraw = 0, onNews = () => {}, signal = new AbortController().signal } = {}) {
  let clock = 0;
  const news = [];
  const run = async ({ method, job }, mayGoOn) => {
    await job.load?.(() => false, true);
    const runTask = await loadTasks(method, job.plan);
    const started = clock;
    for (let task = 0; task < job.taskCount && !signal.aborted; task = job.skipTo?.() ?? task + 1) {
      const outcome = runTask(task);
      if (!isStream(outcome)) job.merge(outcome);
      for (let step; isStream(outcome) && !step?.done; job.merge(step.value)) step = outcome.next();
      clock = started + msPerDraw * job.progress().done;
      if (task + 1 < job.taskCount && !mayGoOn()) return;
    }
  };
  const reading = await readSimulation({ name: 'test.sim.yaml', text }, {}, tableLoaderFor({}));
  const tell = (item) => (news.push(item), onNews(item));
  const hindrance = await pilot(reading, { budgetMs: 1000, signal, now: () => clock, run, tell });
  const previews = news.flatMap(({ preview }) => preview ?? []);
  return { hindrance, clock, previews, preview: previews.at(-1), hints: news.findLast(({ hints }) => hints)?.hints };
}

export const numbersIn = (text) =>
  text
    .replace('90%', '')
    .match(/-?\d[\d.]*(e-?\d+)?/g)
    .map(Number);
