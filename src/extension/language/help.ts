// Puts VS Code's questions to the thread, and its answers into VS Code's terms.
import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Question } from '../../core/assist/assistant';
import type { Completions } from '../../core/assist/completion/suggestion';
import type { Engine } from '../../runtime/engine';
import { sourceOf } from '../documents';
import { pictureOf } from '../picture';
import { DataColumns } from './columns';
import { quickFixes } from './fixes';
import { findHeading, resolvePath } from './paths';
import { editOf, rangeIn } from './places';
import { isInvited, listOf } from './suggestions';
import { AssistThread } from './thread';

type Document = vscode.TextDocument;

const nothing = (): undefined => undefined;

/** Typing may have gone on since VS Code chose the place to ask about, and it adds those letters to a range itself. */
function typedSince(document: Document, { line, character }: vscode.Position): number {
  const editor = vscode.window.activeTextEditor;
  const cursor = editor?.document === document ? editor.selection.active : undefined;
  return cursor?.line === line ? Math.max(cursor.character - character, 0) : 0;
}

export class LanguageHelp implements vscode.Disposable {
  private readonly thread: AssistThread;
  private readonly columns: DataColumns;

  constructor(bundles: vscode.Uri, engine: Engine, onColumnsChange: () => void) {
    this.thread = new AssistThread(bundles.fsPath);
    this.columns = new DataColumns(this.thread, engine, onColumnsChange);
  }

  async tokens(document: Document): Promise<vscode.SemanticTokens | undefined> {
    const data = await this.thread.ask('tokens', await this.question(document)).catch(nothing);
    return data && new vscode.SemanticTokens(data);
  }

  async complete(
    document: Document,
    position: vscode.Position,
    trigger?: string,
  ): Promise<vscode.CompletionList | undefined> {
    const offset = document.offsetAt(position);
    const before = document.lineAt(position).text.slice(0, position.character);
    if (trigger === ' ' && !/([~:]|[=!]=) $/.test(before)) return undefined;
    const ahead = typedSince(document, position);
    const found = await this.completions(document, position);
    return found && isInvited(trigger, before, found)
      ? listOf({ ...found, end: Math.max(found.end - ahead, offset) }, position, offset, sourceOf(document))
      : undefined;
  }

  async hasSuggestions(document: Document, position: vscode.Position): Promise<boolean> {
    const found = await this.completions(document, position);
    return Boolean(found?.listing ?? found?.suggestions.length);
  }

  async signature(document: Document, position: vscode.Position): Promise<vscode.SignatureHelp | undefined> {
    const help = await this.thread.ask('signature', await this.question(document, position)).catch(nothing);
    if (!help) return undefined;
    const signatures = help.signatures.map(({ label, doc, parameters, active }) => ({
      label,
      documentation: doc,
      parameters: parameters.map(({ place, doc }) => new vscode.ParameterInformation(place, doc)),
      activeParameter: active < 0 ? parameters.length : active,
    }));
    return { signatures, activeSignature: help.active, activeParameter: signatures[help.active].activeParameter };
  }

  async hover(document: Document, position: vscode.Position): Promise<vscode.Hover | undefined> {
    const hover = await this.thread.ask('hover', await this.question(document, position)).catch(nothing);
    if (!hover) return undefined;
    const { markdown, profile } = hover;
    const picture = profile?.curve && pictureOf(profile.curve, profile);
    const parts = [profile && [picture, profile.summary].filter(Boolean).join('\n\n'), markdown];
    return new vscode.Hover(
      parts.flatMap((part) => (part ? new vscode.MarkdownString(part) : [])),
      rangeIn(document, hover),
    );
  }

  async definition(document: Document, position: vscode.Position): Promise<vscode.LocationLink[] | undefined> {
    const target = await this.thread.ask('definition', await this.question(document, position)).catch(nothing);
    if (!target) return undefined;
    const originSelectionRange = rangeIn(document, target.origin);
    if ('place' in target)
      return [{ originSelectionRange, targetUri: document.uri, targetRange: rangeIn(document, target.place) }];
    const source = sourceOf(document);
    const file = await resolvePath(target.path, source);
    if (!file || !(await fs.stat(file)).isFile()) return undefined;
    const { column = '' } = target;
    const heading = column ? await findHeading(file, column).catch(nothing) : undefined;
    const start = new vscode.Position(heading?.line ?? 0, heading?.character ?? 0);
    const targetRange = new vscode.Range(start, start.translate(0, heading ? column.length : 0));
    // By the path as it is written, so that a folder behind a link does not open the file twice.
    const targetUri = vscode.Uri.file(path.resolve(source.folder ?? '', target.path.replaceAll('\\', '/')));
    return [{ originSelectionRange, targetUri, targetRange }];
  }

  /** A refusal's message is what VS Code shows. */
  async prepareRename(
    document: Document,
    position: vscode.Position,
  ): Promise<{ range: vscode.Range; placeholder: string }> {
    const found = await this.thread.ask('prepareRename', await this.question(document, position, 'present'));
    return { range: rangeIn(document, found), placeholder: found.name };
  }

  async rename(document: Document, position: vscode.Position, name: string): Promise<vscode.WorkspaceEdit> {
    const { version } = document;
    const edits = await this.thread.ask('rename', { ...(await this.question(document, position, 'present')), name });
    if (document.version !== version) throw new Error('The text changed meanwhile. Rename it again.');
    return editOf(document, edits);
  }

  fixes(document: Document, diagnostics: readonly vscode.Diagnostic[]): Promise<vscode.CodeAction[]> {
    return quickFixes(document, diagnostics, this.thread);
  }

  dispose(): void {
    this.thread.dispose();
  }

  private async completions(document: Document, position: vscode.Position): Promise<Completions | undefined> {
    return this.thread.ask('complete', await this.question(document, position)).catch(nothing);
  }

  /** The text is taken at once, since typing goes on while the columns are awaited. */
  private async question(
    document: Document,
    position?: vscode.Position,
    age: 'recent' | 'present' = 'recent',
  ): Promise<Question & { offset: number }> {
    const [text, offset] = [document.getText(), position ? document.offsetAt(position) : 0];
    return { text, offset, columns: await this.columns[age](document) };
  }
}
