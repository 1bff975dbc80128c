import * as vscode from 'vscode';
import type { FromSide, Hint } from '../../core/result/preview';
import type { Problem } from '../../core/result/problem';
import { findDocument } from '../documents';
import type { Launch } from '../launches';
import { showLine } from '../layout';
import { activeData, activeFile, activeSimulation } from './active';
import { moveHints } from './moving';
import { followedBy, type Subject } from './subjects';
import { Tracker, type Surroundings } from './tracker';
import type { SideView } from './view';

/** The figures of this many files are kept, so that going back to a tab shows them at once. */
const MOST_TRACKERS = 12;

interface Listener {
  onHints(): void;
  onPin(subject: Subject | undefined): void;
  onFaults(uri: vscode.Uri, problems: Problem[]): void;
}

const isTable = ({ state: { preview } }: Tracker): boolean =>
  preview?.rows.some(({ value, thumbnail }) => value.endsWith('number') && thumbnail) ?? false;

/** Decides what is previewed: the active simulation for its hints, and whatever the view shows. */
export class Previews {
  private readonly trackers = new Map<string, Tracker>();
  private readonly around: Surroundings;
  private shown?: Tracker;
  private pinned?: Subject;
  /** The draws that the last run diagnosed. */
  private followed?: Subject;
  private launched?: string;
  private turns = 0;

  constructor(
    private readonly view: Pick<SideView, 'isVisible' | 'show'>,
    around: Pick<Surroundings, 'pilots' | 'budgetMs' | 'restraint'>,
    private readonly listener: Listener,
  ) {
    this.around = {
      ...around,
      onChange: (tracker, what) => (what === 'hints' ? listener.onHints() : tracker === this.shown && this.publish()),
      onFaults: ({ subject }, problems) =>
        subject.kind === 'simulation' && subject.uri && listener.onFaults(subject.uri, problems),
    };
  }

  get subject(): Subject | undefined {
    return this.shown?.subject;
  }

  hintsFor({ uri }: vscode.TextDocument): Hint[] {
    return this.trackers.get(uri.toString())?.hints ?? [];
  }

  /** After the active tab, the view's visibility or the pin has changed. */
  async review(): Promise<void> {
    const turn = ++this.turns;
    const simulation = activeSimulation();
    const data = this.pinned || simulation || !this.view.isVisible ? undefined : await activeData();
    const isData = data?.isCertain || (data && (await this.holdsData(data.subject)));
    if (turn !== this.turns) return;
    const elsewhere = activeFile() ? this.followed : undefined;
    const subject = this.pinned ?? simulation ?? (isData ? data.subject : elsewhere) ?? this.subject;
    this.shown = subject && this.trackerOf(subject);
    const hinted = simulation && this.trackerOf(simulation);
    for (const tracker of this.trackers.values())
      tracker.setWanted(tracker === hinted || (tracker === this.shown && this.view.isVisible));
    this.publish();
  }

  pin(subject: Subject | undefined): Promise<void> {
    this.pinned = subject;
    this.listener.onPin(subject);
    return this.review();
  }

  /** With the view closed, the active simulation gets its hints. */
  async ask(): Promise<void> {
    await this.review();
    const simulation = this.view.isVisible ? undefined : activeSimulation();
    await (simulation ? this.trackerOf(simulation) : this.shown)?.ask();
  }

  async reveal({ line, column }: FromSide & { type: 'reveal' }): Promise<void> {
    const document = this.subject?.uri && (await findDocument(this.subject.uri));
    if (document) await showLine(document, line, column);
  }

  onEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const tracker = this.trackers.get(document.uri.toString());
    // An untitled document may just have become a simulation.
    if (!tracker) return void (document.isUntitled && activeSimulation() && this.review());
    if (contentChanges.length === 0) return;
    tracker.hints = contentChanges.reduce(moveHints, tracker.hints);
    tracker.outdate();
  }

  /** Its unsaved edits are gone, and the name of an untitled one will be used again. */
  onClose({ uri, isUntitled }: vscode.TextDocument): void {
    const tracker = this.trackers.get(uri.toString());
    // A change of language closes a document and opens it again.
    const isOpen = vscode.workspace.textDocuments.some(
      (other) => !other.isClosed && other.uri.toString() === uri.toString(),
    );
    if (!tracker || isOpen) return;
    if (!isUntitled && tracker === this.shown) return tracker.outdate();
    this.forget(tracker);
    void this.review();
  }

  onLaunch(launch: Launch): void {
    if (launch.file === this.launched) return;
    this.launched = launch.file;
    this.followed = followedBy(launch);
    if (!this.followed) return;
    const tracker = this.trackerOf(this.followed);
    tracker.wasAsked = true;
    if (!this.pinned) this.shown = tracker;
    void this.review();
  }

  /** After the settings or the trust have changed. */
  outdateAll(): void {
    for (const tracker of this.trackers.values()) tracker.outdate(0);
  }

  dispose(): void {
    for (const tracker of this.trackers.values()) tracker.setWanted(false);
  }

  private async holdsData(subject: Subject): Promise<boolean> {
    const tracker = this.trackerOf(subject);
    if (!isTable(tracker) && !this.around.restraint()) await tracker.fly();
    return isTable(tracker);
  }

  private trackerOf(subject: Subject): Tracker {
    const tracker = this.trackers.get(subject.key) ?? new Tracker(subject, this.around);
    this.trackers.delete(subject.key);
    this.trackers.set(subject.key, tracker);
    const oldest = [...this.trackers.values()].find((other) => other !== this.shown);
    if (oldest && this.trackers.size > MOST_TRACKERS) this.forget(oldest);
    return tracker;
  }

  private forget(tracker: Tracker): void {
    tracker.setWanted(false);
    this.trackers.delete(tracker.subject.key);
    if (this.shown === tracker) this.shown = undefined;
    if (this.pinned?.key === tracker.subject.key) void this.pin(undefined);
  }

  private publish(): void {
    const { shown, pinned } = this;
    this.view.show(shown ? { ...shown.state, name: shown.subject.name, isPinned: pinned !== undefined } : {});
  }
}
