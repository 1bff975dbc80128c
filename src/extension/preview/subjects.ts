// The things that can be previewed, and how each tells that its files have changed.
import path from 'node:path';
import * as vscode from 'vscode';
import { refuse } from '../../core/result/problem';
import type { SimulationSource } from '../../core/result/run';
import { dataRoots, describeLoss, findDocument, folderOf, nameOf, sourceOf } from '../documents';
import type { Launch } from '../launches';

export interface Subject {
  key: string;
  name: string;
  kind: 'simulation' | 'data' | 'draws';
  /** The document whose edits it follows. */
  uri?: vscode.Uri;
  /** For draws: the file of one of their chains. */
  chainFile?: string;
  /** As it stands now. Refuses if it is gone. */
  source(): Promise<SimulationSource>;
  /** Differs whenever the files on the disk that it reads do. */
  stamp(): Promise<string>;
}

const stamps = () => import('../draws/sources');

const openDocument = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());

/** The entry that names files, in YAML or in JSON. To parse the whole of a long text would hold up the host. */
const NAMING =
  /^(?:data[ \t]*:[ \t]*[^\s{#].*|files[ \t]*:.*(?:\r?\n[ \t-].*){0,100})|"(?:data|files)"\s*:\s*(?:"[^"\n]*"|\[[^\]]{0,5000}\])/m;

async function stampOfInputs(whole: SimulationSource): Promise<string> {
  const [text] = NAMING.exec(whole.text) ?? [];
  if (!text) return '';
  const source = { ...whole, text };
  const [{ stampOf, stampNamedBy }, { dataFileOf }] = await Promise.all([stamps(), import('../reproduce')]);
  const data = dataFileOf(source);
  return data ? stampOf([data]) : stampNamedBy(source);
}

/** One that is in no editor is opened unseen, and VS Code then keeps it abreast of the disk. */
export function simulationAt(uri: vscode.Uri): Subject {
  const source = async (): Promise<SimulationSource> =>
    sourceOf(openDocument(uri) ?? (await findDocument(uri)) ?? refuse(describeLoss(uri)));
  return {
    key: uri.toString(),
    name: nameOf(uri),
    kind: 'simulation',
    uri,
    source,
    stamp: () => source().then(stampOfInputs, () => 'gone'),
  };
}

export const dataAt = (uri: vscode.Uri): Subject => ({
  key: uri.toString(),
  name: nameOf(uri),
  kind: 'data',
  uri,
  async source() {
    const document = openDocument(uri);
    const isOnlyInEditor = document && (document.isDirty || uri.scheme !== 'file');
    return {
      name: nameOf(uri),
      text: isOnlyInEditor ? document.getText() : '',
      folder: folderOf(uri),
      dataRoots: dataRoots(),
    };
  },
  stamp: async () => (await stamps()).stampOf([uri.fsPath]),
});

/** The whole run of which a file is one chain. */
export const drawsAt = (file: string): Subject => ({
  key: `draws ${file}`,
  name: path.basename(file),
  kind: 'draws',
  chainFile: file,
  source: async () => ({ ...(await (await stamps()).sourceForRunOf(file)), dataRoots: dataRoots() }),
  stamp: async () => (await stamps()).stampRunOf(file),
});

/** What a launch follows, if it diagnoses draws. */
export function followedBy({ file, source, chainFile }: Launch): Subject | undefined {
  if (chainFile) return drawsAt(chainFile);
  if (!/\bmethod"?\s*:\s*["']?diagnose\b/.test(source.text)) return undefined;
  const uri = vscode.Uri.parse(file);
  if (openDocument(uri)) return simulationAt(uri);
  const current = (): SimulationSource => ({ ...source, dataRoots: dataRoots() });
  return {
    key: file,
    name: nameOf(uri),
    kind: 'draws',
    source: async () => current(),
    stamp: () => stampOfInputs(current()),
  };
}

/** What is kept of a pinned subject, so that it outlasts the window. */
export interface Pin extends Pick<Subject, 'kind' | 'chainFile'> {
  uri?: string;
}

export const pinOf = ({ kind, uri, chainFile }: Subject): Pin => ({ kind, chainFile, uri: uri?.toString() });

export function subjectOf(pin: Pin | undefined): Subject | undefined {
  if (pin?.chainFile) return drawsAt(pin.chainFile);
  return pin?.uri ? (pin.kind === 'data' ? dataAt : simulationAt)(vscode.Uri.parse(pin.uri)) : undefined;
}
