// What was skipped, renamed or interpreted. Each kind of thing is one sentence, however often it happens.
import { listSome, MOST_LISTED } from '../result/format';

const LONGEST_QUOTE = 40;

/** A piece of the file, on one line and cut short. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replace(/\p{Cc}+/gu, ' ')}"`;
}

export class Notes {
  private readonly kinds = new Map<string, { items: string[]; total: number }>();

  add(sentence: string): void {
    this.kinds.set(sentence, { items: [], total: 0 });
  }

  /** Adds an item to the list that takes the place of {} in the sentence. A "line" or "row" before it takes a plural. */
  list(sentence: string, item: string): void {
    const kind = this.kinds.get(sentence) ?? { items: [], total: 0 };
    if (kind.total++ < MOST_LISTED) kind.items.push(item);
    this.kinds.set(sentence, kind);
  }

  get sentences(): string[] {
    return [...this.kinds].map(([sentence, { items, total }]) => {
      const inNumber = total > 1 ? sentence.replace(/\b(line|row)(?= \{\})/, '$1s') : sentence;
      return total > 0 ? inNumber.replace('{}', () => listSome(items, total)) : sentence;
    });
  }
}
