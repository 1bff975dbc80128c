// The columns of each simulation's data file. The engine has the table already, and may be busy.
import { setTimeout as sleep } from 'node:timers/promises';
import type * as vscode from 'vscode';
import type { ColumnFacts } from '../../core/assist/columns';
import type { Engine } from '../../runtime/engine';
import { sourceOf } from '../documents';
import type { AssistThread } from './thread';

const WAIT_MS = 150;
/** The file may change while the simulation does not. */
const FRESH_MS = 2000;

interface Known {
  version: number;
  askedAt: number;
  columns?: ColumnFacts[];
  pending?: Promise<void>;
}

export class DataColumns {
  private readonly known = new WeakMap<vscode.TextDocument, Known>();

  constructor(
    private readonly thread: AssistThread,
    private readonly engine: Engine,
    private readonly onChange: () => void,
  ) {}

  /** Waits only a moment, and then gives those that were last known. */
  async recent(document: vscode.TextDocument): Promise<ColumnFacts[] | undefined> {
    const known = this.known.get(document) ?? { version: NaN, askedAt: 0 };
    this.known.set(document, known);
    if (!known.pending && (known.version !== document.version || Date.now() - known.askedAt > FRESH_MS)) {
      Object.assign(known, { version: document.version, askedAt: Date.now() });
      known.pending = this.refresh(document, known);
    }
    const wait = known.askedAt + WAIT_MS - Date.now();
    if (known.pending && wait > 0) await Promise.race([known.pending, sleep(wait)]);
    return known.columns;
  }

  /** Nothing if there is no data file, or it cannot be read. */
  async present(document: vscode.TextDocument): Promise<ColumnFacts[] | undefined> {
    const source = sourceOf(document);
    if (!source.text.includes('data')) return undefined;
    const file = await this.thread.ask('dataFile', { text: source.text }).catch(() => undefined);
    return file && this.engine.columns(source, file);
  }

  private async refresh(document: vscode.TextDocument, known: Known): Promise<void> {
    const names = (): string | undefined => known.columns?.map(({ name }) => name).join('\n');
    const before = names();
    known.columns = await this.present(document);
    known.pending = undefined;
    if (names() !== before) this.onChange();
  }
}
