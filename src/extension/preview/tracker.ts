import { setTimeout as sleep } from 'node:timers/promises';
import type { Hint, SideState } from '../../core/result/preview';
import type { Problem } from '../../core/result/problem';
import type { Landing, Pilots } from '../../runtime/pilots';
import { problemsOf } from '../../runtime/problems';
import { follow } from '../draws/follow';
import type { Subject } from './subjects';

const TYPING_PAUSE_MS = 150;
const PATIENCE_WHEN_ASKED = 10;

export interface Surroundings {
  pilots: Pick<Pilots, 'fly'>;
  budgetMs(): number;
  /** Why nothing runs unasked, if that is so. */
  restraint(): string | undefined;
  onChange(tracker: Tracker, what: 'state' | 'hints'): void;
  /** The faults come from the present text. None means that the last ones are gone. */
  onFaults(tracker: Tracker, problems: Problem[]): void;
}

/** Keeps one subject's preview and hints abreast of its text and its files, for as long as they are wanted. */
export class Tracker {
  state: SideState = { isStale: true };
  hints: Hint[] = [];
  /** Once the user has asked for a preview of it, its files are read however large they are. */
  wasAsked = false;
  private needsFlight = true;
  /** Of its files, before they were last read. */
  private stamp?: string;
  private wanting?: AbortController;
  private flight?: AbortController;
  private timer?: NodeJS.Timeout;

  constructor(
    readonly subject: Subject,
    private readonly around: Surroundings,
  ) {}

  setWanted(isWanted: boolean): void {
    if (isWanted === (this.wanting !== undefined)) return;
    this.wanting?.abort();
    this.wanting = isWanted ? new AbortController() : undefined;
    if (this.wanting) void this.watch(this.wanting.signal);
    else this.halt();
  }

  /** Its text changed, or whether it may run. */
  outdate(delay = TYPING_PAUSE_MS): void {
    this.halt();
    this.needsFlight = true;
    const restraint = this.around.restraint();
    if (restraint) {
      this.setState({ isStale: true, isBusy: false, problems: undefined, hindrance: { message: restraint } });
      return this.setHints([]);
    }
    this.setState({ isBusy: true });
    if (this.wanting) this.timer = setTimeout(() => this.fly(), delay);
  }

  ask(): Promise<void> {
    this.wasAsked = true;
    return this.fly({ patience: PATIENCE_WHEN_ASKED });
  }

  /** Resolves when the run has ended or been replaced. */
  async fly({ patience = 1, areFilesGrowing = false } = {}): Promise<void> {
    this.halt();
    const { subject, around, wasAsked } = this;
    const { signal } = (this.flight = new AbortController());
    this.setState({ isBusy: true });
    const hadFaults = this.state.problems !== undefined;
    const seen = { preview: false, hints: false };
    let landing: Landing;
    try {
      const source = { ...(await subject.source()), areFilesGrowing };
      const kind = subject.kind === 'data' ? 'data' : 'simulation';
      const request = { source, kind, budgetMs: patience * around.budgetMs(), wasAsked } as const;
      landing = await around.pilots.fly(request, signal, (news) => {
        if ('isSound' in news) return this.setState({ problems: undefined, hindrance: undefined });
        seen['hints' in news ? 'hints' : 'preview'] = true;
        if ('hints' in news) this.setHints(news.hints);
        else this.setState({ ...news, isBusy: false, isStale: false, problems: undefined, hindrance: undefined });
      });
    } catch (error) {
      landing = { problems: problemsOf(error) };
    }
    if (signal.aborted) return;
    this.needsFlight = false;
    const { problems, hindrance } = landing;
    this.setState({ problems, hindrance, isBusy: false, isStale: problems !== undefined || !seen.preview });
    if (problems || !seen.hints) this.setHints([]);
    if (problems || hadFaults) around.onFaults(this, problems ?? []);
  }

  private async watch(signal: AbortSignal): Promise<void> {
    const { subject, around } = this;
    const stamp = await subject.stamp();
    if (signal.aborted) return;
    if (this.needsFlight || stamp !== this.stamp) this.outdate(0);
    this.stamp = stamp;
    const refresh = async (areFilesGrowing: boolean): Promise<void> => {
      if (signal.aborted) return;
      if (around.restraint()) this.outdate();
      else await this.fly({ areFilesGrowing });
    };
    await follow(
      { stamp: async () => (this.stamp = await subject.stamp()), isHidden: () => false, refresh },
      stamp,
      (ms) => sleep(ms, true, { signal, ref: false }).catch(() => false),
    );
  }

  private halt(): void {
    clearTimeout(this.timer);
    this.needsFlight ||= this.state.isBusy ?? false;
    this.flight?.abort();
  }

  private setState(changes: SideState): void {
    this.state = { ...this.state, ...changes };
    this.around.onChange(this, 'state');
  }

  private setHints(hints: Hint[]): void {
    if (hints.length + this.hints.length === 0) return;
    this.hints = hints;
    this.around.onChange(this, 'hints');
  }
}
