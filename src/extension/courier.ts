import { piecesOf, type Piece } from '../core/result/pieces';

/** Posts messages to a page in order, each after the pieces of its bytes. */
export class Courier<Message> {
  private readonly queue: [Message, Uint8Array?][] = [];

  constructor(private readonly post: (message: Message | Piece) => PromiseLike<unknown>) {}

  /** A message without bytes goes at once, unless others are waiting. */
  send(message: Message, bytes?: Uint8Array): void {
    if (this.queue.push([message, bytes]) === 1) void this.deliver();
  }

  private async deliver(): Promise<void> {
    try {
      for (; this.queue.length > 0; this.queue.shift()) {
        const [message, bytes] = this.queue[0];
        if (bytes) for (const piece of piecesOf(bytes)) await this.post(piece);
        void this.post(message);
      }
    } catch {
      // The page was closed half way.
      this.queue.length = 0;
    }
  }
}
