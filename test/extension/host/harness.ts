// Just enough of a test runner for the extension host, where vitest cannot run.
import { setTimeout as sleep } from 'node:timers/promises';

const TEST_LIMIT_MS = 90_000;
const RETRY_LIMIT_MS = 45_000;
const tests = [];

export const test = (name, body) => void tests.push({ name, body });

/** Repeats `assertion` until it holds. */
export async function eventually(assertion) {
  const deadline = Date.now() + RETRY_LIMIT_MS;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(20);
    }
  }
}

export async function runTests(cleanUp) {
  let numPassedTests = 0;
  for (const { name, body } of tests) {
    const overdue = sleep(TEST_LIMIT_MS, new Error('The test did not finish.'), { ref: false });
    const error = await Promise.race([body(), overdue]).catch((thrown) => thrown);
    if (!error) numPassedTests++;
    console.log(error ? ` ✗ ${name}\n${error.stack ?? error}` : ` ✓ ${name}`);
    await cleanUp();
  }
  return { numPassedTests, numTotalTests: tests.length };
}
