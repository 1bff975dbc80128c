import * as vscode from 'vscode';
import type { RunEnding } from '../core/result/run';
import type { Engine } from '../runtime/engine';
import { DATA_NAME } from './data/formats';
import { isSimulation, sourceOf } from './documents';
import { lineAfter, type Change } from './finding-lines';
import { standingsOf, underlineFinding, underlineProblem, type Standing } from './underlines';

const TYPING_PAUSE_MS = 250;
/** Beyond this they are no help, and slow to show. */
const MOST_PROBLEMS = 200;

/** What is known of one version of a document. An edit replaces it, and late answers then go unheard. */
interface Review {
  timer: NodeJS.Timeout;
  fromCheck: vscode.Diagnostic[];
  fromRun: vscode.Diagnostic[];
}

/** A read-only scheme holds such things as old versions from source control, whose faults cannot be mended. */
const isReviewed = (document: vscode.TextDocument): boolean =>
  isSimulation(document) && vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== false;

const mayReadData = (document: vscode.TextDocument): boolean => /\b(data|files)\b/.test(document.getText());

const areAlike = (a: vscode.Diagnostic, b: vscode.Diagnostic): boolean =>
  a.message === b.message && a.range.isEqual(b.range);

/** Underlines what the checker and the last run found. The first check also warms the engine for the first run. */
export class Diagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('aleator');
  private readonly reviews = new Map<vscode.TextDocument, Review>();
  private readonly findings = new WeakMap<vscode.TextDocument, Standing[]>();
  private hasFocus = vscode.window.state.focused;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => this.review(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) return;
      this.moveFindings(document, contentChanges);
      this.review(document, TYPING_PAUSE_MS);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    vscode.window.onDidChangeWindowState(({ focused }) => {
      // The event also comes when the user goes idle, or stops being so.
      if (focused && !this.hasFocus) this.reviewData();
      this.hasFocus = focused;
    }),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => DATA_NAME.test(uri.path) && this.reviewData()),
    vscode.workspace.onDidCreateFiles(() => this.reviewData()),
    vscode.workspace.onDidRenameFiles(() => this.reviewData()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.reviewData()),
    this.collection,
  );

  constructor(private readonly engine: Engine) {
    for (const document of vscode.workspace.textDocuments) this.review(document, 0);
  }

  /** `ending` must come from the document's present text. A refusal is shown until that changes, and findings until the next result. */
  showEnding(document: vscode.TextDocument, ending: RunEnding): void {
    const review = this.reviews.get(document);
    if (!review) return;
    // What has no place in the file is left to the panel.
    const problems = ending.status === 'refused' ? ending.problems.filter(({ span }) => span) : [];
    review.fromRun = problems.slice(0, MOST_PROBLEMS).map((problem) => underlineProblem(document, problem));
    if (ending.status !== 'refused' && ending.snapshot)
      this.findings.set(document, standingsOf(ending.snapshot, document.getText()));
    this.publish(document, review);
    // The data may have changed since the last check.
    if (ending.status === 'refused' || review.fromCheck.length > 0) void this.check(document, review);
  }

  dispose(): void {
    for (const document of this.reviews.keys()) this.forget(document);
    this.subscriptions.dispose();
  }

  private review(document: vscode.TextDocument, delay: number): void {
    if (!isReviewed(document)) return;
    clearTimeout(this.reviews.get(document)?.timer);
    // The old underlines stay until the check answers: VS Code moves them with the text, so nothing flickers.
    const review: Review = { timer: setTimeout(() => this.check(document, review), delay), fromCheck: [], fromRun: [] };
    this.reviews.set(document, review);
  }

  private moveFindings(document: vscode.TextDocument, changes: readonly Change[]): void {
    const moved = this.findings.get(document)?.flatMap((standing) => {
      const line = changes.reduce<number | undefined>(
        (at, change) => (at === undefined ? at : lineAfter(at, change)),
        standing.line,
      );
      return line === undefined ? [] : { ...standing, line };
    });
    if (moved) this.findings.set(document, moved);
  }

  /** A data file can change while the simulation's text does not. */
  private reviewData(): void {
    for (const [document, review] of this.reviews) if (mayReadData(document)) void this.check(document, review);
  }

  private async check(document: vscode.TextDocument, review: Review): Promise<void> {
    const problems = await this.engine.check(sourceOf(document));
    if (this.reviews.get(document) !== review) return;
    review.fromCheck = problems.slice(0, MOST_PROBLEMS).map((problem) => underlineProblem(document, problem));
    this.publish(document, review);
  }

  /** What both found is left to the check, and so goes when a later check no longer finds it. */
  private publish(document: vscode.TextDocument, review: Review): void {
    review.fromRun = review.fromRun.filter((found) => !review.fromCheck.some((known) => areAlike(found, known)));
    const findings = this.findings.get(document)?.map((standing) => underlineFinding(document, standing)) ?? [];
    this.collection.set(document.uri, [...review.fromCheck, ...review.fromRun, ...findings]);
  }

  private forget(document: vscode.TextDocument): void {
    clearTimeout(this.reviews.get(document)?.timer);
    if (this.reviews.delete(document)) this.collection.delete(document.uri);
  }
}
