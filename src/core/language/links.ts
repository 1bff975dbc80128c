import type { Expression, UserFunctions } from './syntax';

const LINKS = new Map([
  ['bernoulli', { position: 0, name: 'p', inverse: 'inv_logit', linked: 'logit' }],
  ['binomial', { position: 1, name: 'p', inverse: 'inv_logit', linked: 'logit' }],
  ['poisson', { position: 0, name: 'rate', inverse: 'exp', linked: 'log_rate' }],
]);

/** bernoulli(inv_logit(x)) as bernoulli(logit = x), which is quicker and keeps a density where p would round to 1. */
export function onLinkScale(call: Expression, functions: UserFunctions): Expression {
  const link = call.kind === 'call' ? LINKS.get(call.name) : undefined;
  if (call.kind !== 'call' || !link || functions.has(link.inverse)) return call;
  const args = call.args.map((argument, i) => {
    const { name, value } = argument;
    const isLinked =
      (name ? name === link.name : i === link.position) && value.kind === 'call' && value.name === link.inverse;
    return isLinked ? { ...argument, name: link.linked, value: value.args[0].value } : argument;
  });
  return { ...call, args };
}
