import { capitalise } from '../../result/format';
import { refuse } from '../../result/problem';
import { constantOf, type Node } from '../ir/ir';
import { describeFailure, FAILURE_VALUES, type Failure } from '../program';
import type { Site } from './frame';

/** Text with values that are known only when the program runs. */
export interface Message {
  parts: string[];
  values: Node[];
}

/** A template tag: text is written in at once, and nodes when the failure happens. */
export function message(strings: readonly string[], ...fillers: (string | Node)[]): Message {
  const parts = [strings[0]];
  const values: Node[] = [];
  fillers.forEach((filler, i) => {
    if (typeof filler !== 'string') values.push(filler);
    parts.push((typeof filler === 'string' ? parts.pop() + filler : '') + strings[i + 1]);
  });
  return { parts, values };
}

export function failureAt({ label, span }: Site, [first, ...rest]: string[]): Failure {
  return { parts: [label ? `${label}: ${first}` : capitalise(first), ...rest], span };
}

function report(site: Site, host: 'fail' | 'remark', { parts, values }: Message, kind?: Failure['kind']): void {
  const { b } = site;
  const failure = { ...failureAt(site, parts), kind };
  const known = values.map(constantOf);
  if (b.block.isCertain && known.every((value) => value !== undefined)) {
    refuse(describeFailure(failure, known), failure.span);
  }
  const numbers = values.map((value) => (value.type === 'i32' ? b.op('fromInt', value) : value));
  while (numbers.length < FAILURE_VALUES) numbers.push(b.number(0));
  b.host(host, b.int(site.unit.layout.failure(failure)), ...numbers);
}

/** Stops the program unless `holds`. A failure that is certain is reported now, without running. */
export function demand(site: Site, holds: Node, explain: () => Message, kind?: Failure['kind']): void {
  site.b.when(site.b.op('not', holds), () => report(site, 'fail', explain(), kind));
}

/** A demand that values lie in a domain. Outside it, a log density is −∞. */
export function demandDomain(site: Site, holds: Node, explain: () => Message): void {
  if (site.unit.rejects && !site.unit.isOnce) site.b.leaveUnless(holds);
  else demand(site, holds, explain, 'domain');
}

/** Tells the host that the density is 0 unless `holds`, and goes on. */
export function remarkUnless(site: Site, holds: Node, explain: () => Message): void {
  site.b.when(site.b.op('not', holds), () => report(site, 'remark', explain(), 'domain'));
}
