// Matches one name of a path against *, ? and [1-4]. Node has no glob before version 22.

type Token = '*' | ((character: string) => boolean);

const TOKEN = /\[[!^]?[^\]]+\]|[^]/gu;

export const hasWildcard = (pattern: string): boolean => /[*?]|\[.+\]/.test(pattern);

function tokenOf(text: string): Token {
  if (text === '*') return text;
  if (text === '?') return () => true;
  if ([...text].length === 1) return (character) => character === text;
  const isNegated = /^\[[!^]./.test(text.slice(0, -1));
  const ranges = [...text.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gu)];
  return (character) => ranges.some(([, low, high = low]) => low <= character && character <= high) !== isNegated;
}

/** Only the last star is ever tried again, so that no pattern takes long. As in a shell, a star passes over hidden names. */
export function matcherOf(pattern: string): (name: string) => boolean {
  const fold = (text: string): string => (process.platform === 'win32' ? text.toLowerCase() : text).normalize();
  const tokens = (fold(pattern).match(TOKEN) ?? []).map(tokenOf);
  return (name) => {
    if (name.startsWith('.') && !pattern.startsWith('.')) return false;
    const characters = [...fold(name)];
    let [next, star, resume] = [0, -1, 0];
    for (let at = 0; at < characters.length;) {
      const token = tokens[next];
      if (token === '*') [star, resume] = [next++, at];
      else if (token?.(characters[at])) [next, at] = [next + 1, at + 1];
      else if (star < 0) return false;
      else [next, at] = [star + 1, ++resume];
    }
    return tokens.slice(next).every((token) => token === '*');
  };
}
