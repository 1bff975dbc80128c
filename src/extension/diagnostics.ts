import * as vscode from 'vscode';
import type { RunEnding } from '../core/result/run';
import type { Engine } from '../runtime/engine';
import { isSimulation, sourceOf } from './documents';
import { underlineEnding, underlineProblem } from './underlines';

const TYPING_PAUSE_MS = 250;

/** What is known of one version of a document. An edit replaces it, and late answers then go unheard. */
interface Review {
  timer: NodeJS.Timeout;
  fromCheck: vscode.Diagnostic[];
  fromRun: vscode.Diagnostic[];
}

/** A read-only scheme holds such things as old versions from source control, whose faults cannot be mended. */
const isReviewed = (document: vscode.TextDocument): boolean =>
  isSimulation(document) && vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== false;

const areAlike = (a: vscode.Diagnostic, b: vscode.Diagnostic): boolean =>
  a.message === b.message && a.range.isEqual(b.range);

/** Underlines what the checker and the last run found. The first check also warms the engine for the first run. */
export class Diagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('aleator');
  private readonly reviews = new Map<vscode.TextDocument, Review>();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => this.review(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.review(document, TYPING_PAUSE_MS);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    this.collection,
  );

  constructor(private readonly engine: Engine) {
    for (const document of vscode.workspace.textDocuments) this.review(document, 0);
  }

  /** `ending` must come from the document's present text. It is shown until that changes. */
  showEnding(document: vscode.TextDocument, ending: RunEnding): void {
    const review = this.reviews.get(document);
    if (!review) return;
    review.fromRun = underlineEnding(document, ending);
    this.publish(document, review);
  }

  dispose(): void {
    for (const document of this.reviews.keys()) this.forget(document);
    this.subscriptions.dispose();
  }

  private review(document: vscode.TextDocument, delay: number): void {
    if (!isReviewed(document)) return;
    clearTimeout(this.reviews.get(document)?.timer);
    const check = async (): Promise<void> => {
      const problems = await this.engine.check(sourceOf(document));
      if (this.reviews.get(document) !== review) return;
      review.fromCheck = problems.map((problem) => underlineProblem(document, problem));
      this.publish(document, review);
    };
    // The old underlines stay until the check answers: VS Code moves them with the text, so nothing flickers.
    const review: Review = { timer: setTimeout(check, delay), fromCheck: [], fromRun: [] };
    this.reviews.set(document, review);
  }

  private publish({ uri }: vscode.TextDocument, { fromCheck, fromRun }: Review): void {
    const news = fromRun.filter((found) => !fromCheck.some((known) => areAlike(found, known)));
    this.collection.set(uri, [...fromCheck, ...news]);
  }

  private forget(document: vscode.TextDocument): void {
    clearTimeout(this.reviews.get(document)?.timer);
    if (this.reviews.delete(document)) this.collection.delete(document.uri);
  }
}
