// A folder with a file for each run. There is no index, so two windows have nothing to disagree on, and a damaged file
// costs only itself. The calls block, which keeps them in order: they belong on a thread of their own.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { refuse } from '../../core/result/problem';
import type { Entry, Limits, Listed } from './entry';
import { decodeBody, decodeHead, encodeEntry, ENTRY_FORMAT, HEAD_BYTES } from './format';

const ENDING = '.run';
const UNFINISHED = '.tmp';
const ID = /^[\w-]+$/;
/** An unfinished file of this age was left by a window that died. */
const ABANDONED_MS = 3_600_000;

const GONE = 'This run is no longer in the history.';
const DAMAGED = 'This entry of the history is damaged, and cannot be read. Remove it; the others are not affected.';
const describeNewer = (format: number): string =>
  `This run was kept by a newer Aleator, in format ${format}; this one reads format ${ENTRY_FORMAT}. Update Aleator to open or remove it.`;

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

export class Store {
  constructor(private readonly folder: string) {}

  /** Newest first. Only each file's first line is read. */
  list(): Listed[] {
    return this.names(ENDING)
      .flatMap((name) => this.look(name.slice(0, -ENDING.length)) ?? [])
      .sort((a, b) => b.at - a.at || (a.id < b.id ? -1 : 1));
  }

  read(id: string): Entry {
    if (!this.look(id)) refuse(GONE);
    const bytes = fs.readFileSync(this.fileOf(id));
    const head = decodeHead(bytes, bytes.length);
    if (head.state === 'newer') refuse(describeNewer(head.format));
    if (head.state === 'damaged') refuse(DAMAGED);
    return { label: head.label, ...(decodeBody(bytes) ?? refuse(DAMAGED)) };
  }

  /** Replaces an entry of that id, and drops the oldest beyond the limits. Gives the id, unless nothing is kept. */
  add(id: string, entry: Entry, limits: Limits): string | undefined {
    if (this.look(id)?.state === 'newer') return this.add(`${id}-${ENTRY_FORMAT}`, entry, limits);
    const bytes = limits.count > 0 ? encodeEntry(entry) : undefined;
    if (bytes && bytes.length > limits.bytes) refuse('It is larger than the whole history may be.');
    if (bytes) this.write(id, bytes);
    const kept = bytes && id;
    this.prune(limits, kept);
    return kept;
  }

  /** Gives how many were spared, as a newer release wrote them. */
  remove(ids: string[]): number {
    const present = ids.flatMap((id) => this.look(id) ?? []);
    const own = present.filter(({ state }) => state !== 'newer');
    for (const { id } of own) fs.rmSync(this.fileOf(id), { force: true });
    return present.length - own.length;
  }

  private fileOf(id: string): string {
    return path.join(this.folder, id + ENDING);
  }

  private names(ending: string): string[] {
    try {
      return fs.readdirSync(this.folder).filter((name) => name.endsWith(ending));
    } catch (error) {
      if (isMissing(error)) return [];
      throw error;
    }
  }

  /** A file that cannot be opened may be anything, so it is neither listed nor removed. */
  private look(id: string): Listed | undefined {
    let handle: number | undefined;
    try {
      if (!ID.test(id)) return undefined;
      handle = fs.openSync(this.fileOf(id), 'r');
      const { size, mtimeMs } = fs.fstatSync(handle);
      const start = Buffer.alloc(HEAD_BYTES);
      const head = decodeHead(start.subarray(0, fs.readSync(handle, start)), size);
      return { id, at: head.state === 'sound' ? head.label.at : mtimeMs, bytes: size, ...head };
    } catch {
      return undefined;
    } finally {
      if (handle !== undefined) fs.closeSync(handle);
    }
  }

  private write(id: string, bytes: Buffer): void {
    const unfinished = path.join(this.folder, randomUUID() + UNFINISHED);
    fs.mkdirSync(this.folder, { recursive: true });
    try {
      fs.writeFileSync(unfinished, bytes, { flag: 'wx', mode: 0o600, flush: true });
      fs.renameSync(unfinished, this.fileOf(id));
    } finally {
      fs.rmSync(unfinished, { force: true });
    }
  }

  /** The entry just written counts first, whatever the clocks said of the others. */
  private prune(limits: Limits, latest?: string): void {
    const own = this.list().filter(({ state }) => state !== 'newer');
    const ranked = [...own.filter(({ id }) => id === latest), ...own.filter(({ id }) => id !== latest)];
    let total = 0;
    this.remove(
      ranked.filter(({ bytes }, i) => (total += bytes) > limits.bytes || i >= limits.count).map(({ id }) => id),
    );
    for (const name of this.names(UNFINISHED)) {
      const file = path.join(this.folder, name);
      const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > ABANDONED_MS) fs.rmSync(file, { force: true });
    }
  }
}
