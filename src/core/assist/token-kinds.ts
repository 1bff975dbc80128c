// VS Code's standard kinds of token, which every theme has colours for.
export const TOKEN_TYPES = [
  'keyword',
  'number',
  'operator',
  'comment',
  'string',
  'function',
  'class',
  'parameter',
  'variable',
  'enumMember',
] as const;
export type TokenType = (typeof TOKEN_TYPES)[number];

export const TOKEN_MODIFIERS = ['readonly'];
