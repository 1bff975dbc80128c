// How a run on a cluster reads in the Runs view.
import * as vscode from 'vscode';
import { countsOf, describeStatus } from '../../core/result/cluster';
import { inert } from '../inert';
import { isActive, isComplete, type ClusterRun } from './watch';

const LOOKS = {
  active: new vscode.ThemeIcon('loading~spin'),
  complete: new vscode.ThemeIcon('cloud-download'),
  stopped: new vscode.ThemeIcon('warning', new vscode.ThemeColor('problemsWarningIcon.foreground')),
};

export function rowOf(run: ClusterRun): vscode.TreeItem {
  const { folder, title, status, problem } = run;
  const state = isComplete(run) ? 'complete' : isActive(run) ? 'active' : 'stopped';
  const tooltip = inert([title, status ? describeStatus(status) : problem, folder].filter(Boolean).join('\n'));
  const waiting = problem ? 'its folder cannot be read' : 'asking Slurm';
  return {
    id: folder,
    label: inert(title.replace(/\.sim\.\w+$/, '')),
    description: state === 'complete' ? 'done: click for the result' : status ? inert(countsOf(status)) : waiting,
    tooltip,
    iconPath: LOOKS[state],
    contextValue: `cluster-${state}`,
    accessibilityInformation: { label: tooltip },
    command: { command: 'aleator.showClusterRun', title: 'Show', arguments: [run] },
  };
}
