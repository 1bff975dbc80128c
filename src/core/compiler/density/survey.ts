// Compiles the careful form of a model, which a `Surveyor` runs.
import type { Model } from '../../language/model';
import type { Given } from '../../language/types';
import { assemble } from '../assemble';
import { createFrame, createUnit } from '../lower/unit';
import type { SiteLayout } from './state';
import { surveyCells, SurveyLowering } from './survey-lowering';
import type { SurveyProgram } from './surveyor';

/** The continuous parameters that are not `direct` get free coordinates. */
export function compileSurvey(
  model: Model,
  givens: ReadonlyMap<string, Given>,
  direct: ReadonlySet<string>,
  loopLimit: number,
): SurveyProgram {
  const unit = createUnit();
  const { b, layout } = unit;
  const sites = model.sites.map(({ name, values, statements }): Omit<SiteLayout, 'offset' | 'length' | 'runs'> => ({
    name,
    values,
    span: statements[0].span,
    isFree: (values === 'continuous' || values === 'simplex') && !direct.has(name),
  }));
  const cells = surveyCells(layout, sites.length);
  const lowering = new SurveyLowering(cells, model, (number) => sites[number].isFree);
  unit.intercept = (statement, frame) => lowering.intercept(statement, frame);
  unit.execute(model.statements, createFrame(unit, model.checked, givens));
  return {
    ...assemble({ run: { main: { parameters: [], body: b.block }, builder: b } }, layout, loopLimit),
    cells,
    sites,
  };
}
