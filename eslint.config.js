import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Each folder of the core may import only those before it.
const CORE_LAYERS = [
  'result',
  'drawing',
  'report',
  'kernels',
  'distributions',
  'language',
  'data',
  'compiler',
  'stats',
  'config',
  'methods',
  'assist',
  'preview',
];
const coreZones = CORE_LAYERS.slice(0, -1).map((layer, i) => ({
  target: `src/core/${layer}`,
  from: CORE_LAYERS.slice(i + 1).map((outer) => `src/core/${outer}`),
}));
const outerZones = [
  { target: ['src/core', 'src/runtime', 'src/cli', 'src/api', 'src/extension'], from: 'src/launch' },
  { target: ['src/core', 'src/runtime', 'src/cli', 'src/extension'], from: 'src/api' },
  { target: 'src/core', from: ['src/runtime', 'src/cli', 'src/extension', 'webview'] },
  { target: 'src/runtime', from: ['src/cli', 'src/extension', 'webview'] },
  { target: 'src/cli', from: ['src/extension', 'webview'] },
  { target: 'src/extension', from: ['src/cli', 'webview'] },
  { target: 'webview', from: 'src', except: ['core/result', 'core/drawing'] },
];
const forbidImports = (...group) => ({ 'no-restricted-imports': ['error', { patterns: [{ group }] }] });

export default defineConfig(
  { ignores: ['dist', 'src/core/kernels/generated', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...coreZones, ...outerZones] }],
    },
  },
  {
    files: ['src/core/**/*.ts'],
    rules: {
      ...forbidImports('node:*', 'vscode'),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'self', 'fetch'],
    },
  },
  { files: ['src/runtime/**/*.ts', 'src/cli/**/*.ts', 'src/api/**/*.ts'], rules: forbidImports('vscode') },
  {
    // AssemblyScript has 64-bit integer literals, and its types choose the machine instruction.
    files: ['src/core/kernels/assembly/**/*.ts'],
    rules: { 'no-loss-of-precision': 'off' },
  },
);
