// Megabytes go to a page in pieces, ahead of the message that they belong to. VS Code copies a message several times
// on the extension host, which must not be held up for long.

export interface Piece {
  type: 'piece';
  bytes: Uint8Array;
  offset: number;
  total: number;
}

const PIECE_BYTES = 2 ** 21;

export function* piecesOf(whole: Uint8Array): Generator<Piece> {
  for (let offset = 0; offset < whole.length; offset += PIECE_BYTES)
    yield { type: 'piece', bytes: whole.slice(offset, offset + PIECE_BYTES), offset, total: whole.length };
}

export class Joiner {
  private whole?: Uint8Array;
  private filled = 0;

  add({ bytes, offset, total }: Piece): void {
    if (offset === 0) [this.whole, this.filled] = [new Uint8Array(total), 0];
    if (offset !== this.filled || total !== this.whole?.length) return;
    this.whole.set(bytes, offset);
    this.filled += bytes.length;
  }

  /** Nothing if a piece was missed, as by a page that loaded half way. That page is sent everything again. */
  take(): Uint8Array | undefined {
    const { whole } = this;
    this.whole = undefined;
    return whole?.length === this.filled ? whole : undefined;
  }
}
