// The questions that an editor can ask about a file. All that goes in or comes out is plain data.
import { loadKeys, type Keys } from '../methods/keys';
import { Analysis, Outlined } from './analysis';
import type { ColumnFacts } from './columns';
import { complete } from './completion/complete';
import { raise, respell, type Raise } from './fixes';
import { encodeTokens, highlight } from './highlight';
import { hover } from './hover';
import type { Range } from './outline/nodes';
import { prepareRename, rename } from './rename';
import { signatureHelp } from './signature';
import { findDefinition } from './symbols';

export interface Question {
  text: string;
  /** Those of its data file, if that could be read. */
  columns?: ColumnFacts[];
}

type At = Question & { offset: number };

export function createAssistant() {
  let loading: Promise<Keys> | undefined;
  const keys = (): Promise<Keys> => (loading ??= loadKeys());
  let last: { columns: string; analysis: Analysis } | undefined;

  /** Several questions are asked of each version. */
  async function analyse({ text, columns }: Question): Promise<Analysis> {
    const [known, spelt] = [await keys(), JSON.stringify(columns ?? null)];
    if (last?.analysis.text !== text || last.columns !== spelt)
      last = { columns: spelt, analysis: new Analysis(text, known, columns) };
    return last.analysis;
  }

  return {
    load: async () => void (await keys()),
    dataFile: ({ text }: Question) => new Outlined(text).dataFile,
    tokens: async (question: Question) => encodeTokens(question.text, highlight(await analyse(question))),
    complete: async ({ text, offset, columns }: At) => complete(text, offset, await keys(), columns),
    signature: async (question: At) => signatureHelp(await analyse(question), question.offset),
    hover: async (question: At) => hover(await analyse(question), question.offset),
    definition: async (question: At) => findDefinition(await analyse(question), question.offset),
    prepareRename: async (question: At) => prepareRename(await analyse(question), question.offset),
    rename: async (question: At & { name: string }) => rename(await analyse(question), question.offset, question.name),
    respell: async (question: Question & { range: Range; meant: string }) =>
      respell(await analyse(question), question.range, question.meant),
    raise: async (question: Question & Raise) => raise(new Outlined(question.text), question, await keys()),
  };
}

export type Assistant = ReturnType<typeof createAssistant>;
