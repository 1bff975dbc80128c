// The zip of XML parts that a workbook is.
import { unzipSync } from 'fflate/browser';
import { Parser } from 'saxen';
import { refuse } from '../result/problem';
import { LARGEST_UNPACKED, refuseIfOver } from './limits';

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix. Entities in attributes are left for `decode`. */
export interface Visitor {
  open(name: string, attributes: () => Attributes, decode: (text: string) => string): void;
  close?(name: string): void;
  text?(text: string): void;
}

export const refuseDamaged = (): never =>
  refuse('The workbook is damaged or cut short. Open it in a spreadsheet, and save it again.');

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export class Archive {
  /** What each part unpacks to. It is given no more room than it declares. */
  readonly sizes = new Map<string, number>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.unzip(({ name, originalSize }) => !this.sizes.set(name, originalSize));
  }

  /** Does nothing if there is no such part. */
  visit(part: string | undefined, visitor: Visitor): void {
    if (part === undefined || !this.sizes.has(part)) return;
    this.unpacked += this.sizes.get(part) ?? 0;
    refuseIfOver(LARGEST_UNPACKED.workbook, this.unpacked, 'The workbook unpacks to');
    const xml = this.unzip(({ name, originalSize }) => name === part && originalSize === this.sizes.get(part))[part];
    let depth = 0;
    const parser = new Parser();
    parser.on('error', refuseDamaged);
    parser.on('openTag', (name, attributes, decode) => {
      depth++;
      visitor.open(localName(name), attributes, decode);
    });
    parser.on('closeTag', (name) => {
      depth--;
      visitor.close?.(localName(name));
    });
    parser.on('text', (text, decode) => visitor.text?.(decode(text)));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.parse(new TextDecoder().decode(xml));
    if (depth !== 0) refuseDamaged();
  }

  private unzip(filter: (entry: { name: string; originalSize: number }) => boolean): Record<string, Uint8Array> {
    // A damaged directory can claim billions of entries.
    let entries = 0;
    try {
      return unzipSync(this.bytes, { filter: (entry) => (++entries > 1e5 ? refuseDamaged() : filter(entry)) });
    } catch {
      return refuseDamaged();
    }
  }
}
