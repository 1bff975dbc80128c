import type { Hint } from '../../core/result/preview';

/** As VS Code reports one: lines count from 0. */
interface Edit {
  range: { start: { line: number; character: number }; end: { line: number; character: number } };
  text: string;
}

/** Hints follow their lines until new ones come. Those of a line that was itself edited are dropped. */
export function moveHints(hints: Hint[], { range: { start, end }, text }: Edit): Hint[] {
  const added = text.split('\n').length - 1 - (end.line - start.line);
  const takesWholeLines = start.character === 0 && end.character === 0 && (text === '' || text.endsWith('\n'));
  return hints.flatMap((hint) => {
    const { line, column } = hint.at;
    const opensNextLine =
      line - 1 === end.line &&
      added > 0 &&
      /^\r?\n/.test(text) &&
      start.line === end.line &&
      start.character >= column - 1;
    if (line - 1 < start.line || opensNextLine) return hint;
    const isBelow = line - 1 > end.line || (line - 1 === end.line && takesWholeLines);
    return isBelow ? { ...hint, at: { line: line + added, column } } : [];
  });
}
