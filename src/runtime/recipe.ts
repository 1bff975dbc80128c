import { withConstants } from '../core/config/compose';
import type { Recipe } from '../core/result/run';
import type { RunRequest } from './engine-protocol';

export function recipeOf({ source: { name, text, folder }, overrides = {} }: RunRequest): Recipe {
  const keys = Object.entries(overrides.keys ?? {}).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return { name, text: withConstants(text, overrides.constants), folder, keys: Object.fromEntries(keys) };
}
