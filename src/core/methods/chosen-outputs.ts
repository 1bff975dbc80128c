// For a method whose outputs are its own, and no names of a model: `outputs` chooses among them.
import type { Value } from '../config/document';
import { nearest, refuseMistaken } from '../language/nearest';
import { listWords } from '../result/format';
import { vectorOf } from '../result/names';
import type { Job, Summary } from './method';

function choose(summary: Summary, listed: (Value & { kind: 'text' })[]): Summary {
  const all = Object.keys(summary.outputs);
  const names = listed.flatMap(({ text, span }) => {
    const wanted = text.trim().normalize();
    const found = all.filter((name) => name === wanted || vectorOf(name) === wanted);
    const others = `They are ${listWords(all.length > 8 ? [...all.slice(0, 7), 'others'] : all)}.`;
    return found.length > 0
      ? found
      : refuseMistaken(`${wanted} is not among the outputs.`, nearest(wanted, all), others, span);
  });
  const { gallery } = summary;
  return {
    ...summary,
    outputs: Object.fromEntries(names.map((name) => [name, summary.outputs[name]])),
    gallery: gallery && { ...gallery, outputs: gallery.outputs.filter(({ output }) => names.includes(output)) },
  };
}

export function withChosenOutputs(job: Job, listed: (Value & { kind: 'text' })[]): Job {
  const summarise = job.summarise.bind(job);
  job.summarise = (withPlots) => {
    const summary = summarise(withPlots);
    return summary && choose(summary, listed);
  };
  return job;
}
