// Answers a data command's questions from a script, and runs the file that it composes.
import { Dismissal } from '../../src/extension/data/interview';
import { sourceForFile } from '../../src/extension/data/recipes';
import { checkSimulation } from '../../src/runtime/run';
import { inspectFile } from '../../src/runtime/tables';
import { runFile } from '../support/run';

export const runSource = async ({ text, name, folder }, keys = {}) =>
  (await runFile(text, { name, folder, overrides: { keys } })).result;

/** A question beyond the answers is dismissed. `asked` holds the choices of each, or the objection to each text. */
export async function interview(plan, file, ...answers) {
  const asked = [];
  const next = () => {
    if (answers.length === 0) throw new Dismissal();
    return answers.shift();
  };
  const questions = {
    ...(await inspectFile(file)),
    check: async (recipe) => (await checkSimulation(sourceForFile(file, recipe)))[0]?.message,
    async pick(_question, choices) {
      asked.push(choices);
      const answer = next();
      return choices.find(({ label }) => label === answer).value;
    },
    async write({ objection }) {
      for (;;) {
        const answer = next();
        const objected = await objection(answer);
        if (!objected) return answer;
        asked.push(objected);
      }
    },
  };
  try {
    const source = sourceForFile(file, await plan(questions));
    if (answers.length > 0) throw new Error(`Nothing asked for ${answers}`);
    return { asked, source, ...(await runSource(source)) };
  } catch (error) {
    if (error instanceof Dismissal) return { asked };
    throw error;
  }
}
