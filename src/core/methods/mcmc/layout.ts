// Runs a model once, to settle what each `~` is and where its parameters lie in the state.
import type { StateLayout } from '../../compiler/density/state';
import { Surveyor, type SurveyProgram } from '../../compiler/density/surveyor';
import type { ModelFailure } from '../../compiler/program';
import type { Model } from '../../language/model';
import { nearest, refuseMistaken } from '../../language/nearest';
import { allStatements, placeOf, type StatementOf } from '../../language/syntax';
import { UseFinder } from '../../language/uses';
import { formatCount, listWords, pluralise } from '../../result/format';
import { refuse } from '../../result/problem';
import { refuseStart, surveyStarts } from './chain/start';
import type { Start } from './plan';
import type { Init } from './settings';

export const startOf = (init: Init): Start => new Map([...init].map(([name, { values }]) => [name, values]));

export function checkInitNames(inits: Init[], { sites, checked }: Model): void {
  const names = [...new Set(sites.map(({ name }) => name))];
  for (const [name, { span }] of inits.flatMap((init) => [...init])) {
    if (names.includes(name)) continue;
    const all = `The parameters are ${listWords(names)}.`;
    const meant = checked.scope.has(name) ? undefined : nearest(name, names);
    refuseMistaken(`${name} is not a parameter, so it takes no starting value.`, meant, all, span);
  }
}

/** A variable whose elements are drawn one by one may have more beyond the last that is a parameter. */
export function checkInitLengths(inits: Init[], model: Model, { sites, positions }: StateLayout): void {
  for (const [name, { values, span }] of inits.flatMap((init) => [...init])) {
    const own = sites.filter((site) => site.name === name);
    const lengths = own.map(({ offset, length, isFree, values: kind }) => {
      const last = positions.subarray(offset, offset + length).reduce((most, position) => Math.max(most, position), -1);
      return last + (isFree && kind === 'simplex' ? 2 : 1);
    });
    const needed = Math.max(...lengths);
    const isWhole = model.sites.every((site) => site.name !== name || site.statements[0].left.kind === 'name');
    if (values.length === 1 || values.length === needed || (values.length > needed && !isWhole)) continue;
    refuse(
      `init gives ${name} ${pluralise(values.length, 'value')}, but it has ${formatCount(needed)}. Give one for each element, or one for all.`,
      span,
    );
  }
}

/** Whether the site's variable has elements that `=` sets, and does not look like a series that is drawn step by step. */
function mayBeData({ statements, sites, checked }: Model, site: number, isFirstRun: boolean): boolean {
  const {
    name,
    statements: [{ distribution }],
  } = sites[site];
  const isSet = allStatements(statements).some(
    (other) => other.kind === 'assign' && other.left.kind === 'index' && placeOf(other.left)?.name === name,
  );
  return isSet && (isFirstRun || !new UseFinder(checked.functions).of(distribution).reads.has(name));
}

type Outcome = { layout: StateLayout; state: Float64Array } | { observed: StatementOf<'draw'>[] };

/** Gives instead the statements that prove to be observations, if it meets any: their elements had values already. */
export function findLayout(model: Model, program: SurveyProgram, start: Start, seed: number): Outcome {
  const surveyor = new Surveyor(program);
  const faults: ModelFailure[] = [];
  for (const { found, fault, stop } of surveyStarts(surveyor, program, start, seed, 0)) {
    if (found) return found;
    if (stop?.failure.kind === 'taken') {
      const site = model.sites.findIndex(({ statements }) => statements.some(({ span }) => span === stop.failure.span));
      if (!mayBeData(model, site, surveyor.runsOf(site) === 0)) throw stop;
      return { observed: model.sites[site].statements };
    }
    if (fault) faults.push(fault);
  }
  return refuseStart(faults, start);
}
