// What a proposal may hold, and whether it suits the model's draws.
import { readDistributionCall } from '../../language/distribution-call';
import { nearest, refuseMistaken } from '../../language/nearest';
import { allStatements, placeSetBy, quoteName, setsToZeros } from '../../language/syntax';
import type { Expression, Statement } from '../../language/syntax';
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import { drawsIn, nameOf, type Draw, type Givens } from './target';

/** Two densities have a ratio only if they are densities of the same kind of thing. */
function kindOf(distribution: Expression): string {
  const { family, components } = readDistributionCall(distribution);
  if (family.elements === 'simplex') return 'shares that sum to 1';
  if (family.values === 'vector') return family.elements ? 'discrete values' : 'continuous values';
  const [first = family.values === 'continuous' ? 'continuous values' : 'discrete values', ...others] =
    components.map(kindOf);
  if (others.every((other) => other === first)) return first;
  return refuse(
    'A mixture of continuous and discrete parts has no density to weigh by. Draw each part and a bernoulli switch, and choose with ifelse.',
    distribution.span,
  );
}

function refuseUndrawn(draw: Draw, model: Statement[]): never {
  const name = nameOf(draw);
  const { span } = draw.left;
  if (!name) refuse('The left side of ~ must be a name that the model draws, or an element of one.', span);
  const drawn = [...new Set(drawsIn(model).map(nameOf))];
  const choices = drawn.length > 0 ? `The model draws ${listWords(drawn)}.` : 'The model draws nothing.';
  const kinds = allStatements(model).flatMap((statement) =>
    'left' in statement && nameOf(statement as Draw) === name ? statement.kind : [],
  );
  if (kinds.includes('draw'))
    refuse(`${name} has a value before its ~ in the model, so it is observed and cannot be proposed. ${choices}`, span);
  if (kinds.length > 0) refuse(`The model computes ${name}, so it cannot be proposed. ${choices}`, span);
  const advice = `${choices} To choose among proposals at random, use mixture(...).`;
  return refuseMistaken(`The model does not draw "${name}".`, nearest(name, drawn), advice, span);
}

function checkDraw(draw: Draw, model: Statement[]): void {
  const name = nameOf(draw);
  const sites = drawsIn(model).filter((site) => nameOf(site) === name);
  if (sites.length === 0) refuseUndrawn(draw, model);
  const proposed = kindOf(draw.distribution);
  const drawn = sites.map((site) => kindOf(site.distribution)).find((kind) => kind !== proposed);
  if (drawn)
    refuse(
      `The model draws ${name} as ${drawn}, but this proposes ${proposed}. Propose it from a distribution of its own kind.`,
      draw.distribution.span,
    );
}

/** Refuses what no place in the model could make right. Its names and types are checked once it is woven in. */
export function checkProposal(proposal: Statement[], model: Statement[], givens: Givens): void {
  const drawn = new Set(drawsIn(model).map(nameOf));
  const inModel = allStatements(model);
  const taken = new Set([...givens.keys(), ...inModel.flatMap((statement) => placeSetBy(statement)?.name ?? [])]);
  const counters = new Set(inModel.flatMap((statement) => (statement.kind === 'for' ? statement.name : [])));
  for (const statement of allStatements(proposal)) {
    const { kind, span } = statement;
    if (kind === 'target' || kind === 'condition')
      refuse(
        `${kind === 'target' ? 'target +=' : kind} changes the target, so it belongs in the model. To bound a proposal, give it lower or upper.`,
        span,
      );
    if (kind === 'value') refuse('Say which name this proposes, as in x ~ normal(0, 1).', span);
    if (kind === 'draw') checkDraw(statement, model);
    const name = kind === 'for' ? statement.name : kind === 'assign' ? (placeSetBy(statement)?.name ?? '') : '';
    if (drawn.has(name) && setsToZeros(statement)) continue;
    if (drawn.has(name))
      refuse(
        `The weight needs the density of ${name}, so propose it with ~. To shift or bound it, use the distribution's own arguments, as in ${quoteName(name)} ~ exponential(1, lower = 5).`,
        span,
      );
    const isCounterTaken = counters.has(name) && (kind === 'assign' || drawsIn([statement]).length === 0);
    if (taken.has(name) || isCounterTaken)
      refuse(`The model has a ${name} of its own, which the proposal may read but not set. Use another name.`, span);
  }
  if (proposal.length > 0 && drawsIn(proposal).length === 0)
    refuse('The proposal draws nothing. Propose one of the names that the model draws, with ~.', proposal[0].span);
}
