/** VS Code shows `$(name)` as an icon, and `[text](target)` as a link that may run a command. A word joiner stops both. */
export const inert = (text: string): string => text.replace(/(?<=[$\]])\(/g, '\u2060(');
