import type { TaskMaker } from '../method';
import { Objective } from '../search/surface';
import { fitMixture } from './em';
import { fitBySimplex } from './kinked';
import { fitByNewton } from './newton';
import { valuesOf, type Candidate, type FitPlan, type Fitted } from './plan';
import { TrialsProfile } from './trials';

function fitFamily({ program, parameters, search }: Candidate): Fitted {
  const objective = new Objective(program);
  if (search === 'simplex') return fitBySimplex(objective, parameters);
  if (parameters[0].link === 'trials') return new TrialsProfile(objective, parameters).best();
  if (search === 'newton') return fitByNewton(objective, parameters);
  const logLikelihood = -objective.loss(valuesOf(parameters));
  return {
    parameters,
    logLikelihood,
    trail: [logLikelihood],
    ending: Number.isFinite(logLikelihood) ? 'converged' : 'failed',
  };
}

export const fitTasks: TaskMaker<FitPlan, Fitted> = {
  load(plan) {
    if (plan.kind === 'families') return (task) => fitFamily(plan.candidates[task]);
    const objective = new Objective(plan.program);
    return (task) => fitMixture(objective, plan, task);
  },
};
