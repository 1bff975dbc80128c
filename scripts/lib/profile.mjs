// A throwaway VS Code profile, so that nothing touches the user's own.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
};

/** `workspace` is an empty folder. Everything is removed by `remove`, or when this process exits. */
export function createProfile(settings = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'aleator-')));
  const [data, extensions, workspace] = ['data', 'extensions', 'simulations'].map((name) => path.join(folder, name));
  fs.mkdirSync(workspace);
  fs.mkdirSync(path.join(data, 'User'), { recursive: true });
  fs.writeFileSync(path.join(data, 'User', 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
  const remove = () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.on('exit', remove);
  return { folder, workspace, settings, remove, flags: [`--user-data-dir=${data}`, `--extensions-dir=${extensions}`] };
}

/** The workspace is trusted, unless the profile's settings turn Restricted Mode on. */
export const trustFlags = ({ settings }) =>
  settings['security.workspace.trust.enabled'] ? [] : ['--disable-workspace-trust'];

/** In VS Code's own terminal, these variables would hand our commands to that window. */
export const environmentOutsideVsCode = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VSCODE|ELECTRON)_/.test(name)));
