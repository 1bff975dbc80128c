import type { Inputs } from '../../config/inputs';
import { listWords } from '../../result/format';
import { refuse } from '../../result/problem';
import type { Method } from '../method';
import type { Design } from './design';
import { TestJob } from './job';
import { chiSquareOfCategories, chiSquareOfColumns, chiSquareOfCounts, chiSquareOfFit } from './kinds/chi-square';
import { ksOfFit, ksOfTwo } from './kinds/ks';
import { monteCarlo, permutation } from './kinds/own-statistic';
import { spearman } from './kinds/spearman';
import { TEST_FIELDS, type TestSettings } from './settings';

type Key = Exclude<keyof typeof TEST_FIELDS, 'draws' | 'test'>;

/** One way to write a test. `design` checks it, and gives the means to evaluate it on the data. */
interface Variant {
  test: TestSettings['test']['value'];
  needs: Key[];
  takes: Key[];
  design(settings: TestSettings, inputs: Inputs): () => Design;
}

const VARIANTS: Variant[] = [
  { test: 'permutation', needs: ['statistic', 'permute'], takes: ['alternative'], design: permutation },
  { test: 'permutation', needs: ['statistic', 'flip'], takes: ['alternative'], design: permutation },
  { test: 'monte-carlo', needs: ['statistic', 'model'], takes: ['alternative'], design: monteCarlo },
  { test: 'ks', needs: ['x', 'y'], takes: ['alternative'], design: ksOfTwo },
  { test: 'ks', needs: ['x', 'distribution'], takes: ['alternative'], design: ksOfFit },
  { test: 'spearman', needs: ['x', 'y'], takes: ['alternative'], design: spearman },
  { test: 'chi-square', needs: ['observed'], takes: ['expected', 'estimated'], design: chiSquareOfCounts },
  { test: 'chi-square', needs: ['x', 'y'], takes: [], design: chiSquareOfColumns },
  { test: 'chi-square', needs: ['x', 'distribution'], takes: ['bins', 'estimated'], design: chiSquareOfFit },
  { test: 'chi-square', needs: ['x'], takes: [], design: chiSquareOfCategories },
];

function chooseVariant(settings: TestSettings): Variant {
  const { test, alternative, outputs } = settings;
  const variants = VARIANTS.filter((variant) => variant.test === test.value);
  const variant =
    variants.find(({ needs }) => needs.every((key) => settings[key])) ??
    refuse(
      `A ${test.value} test needs the keys ${variants.map(({ needs }) => listWords(needs)).join('; or ')}.`,
      test.span,
    );
  // Pearson's statistic has one tail that counts, whichever way the counts are off.
  const isImplied = (key: Key): boolean => key === 'alternative' && alternative?.value !== 'less';
  const keys = new Set(VARIANTS.flatMap(({ needs, takes }) => [...needs, ...takes]));
  const stray = [...keys].find(
    (key) => settings[key] && !variant.needs.includes(key) && !variant.takes.includes(key) && !isImplied(key),
  );
  if (stray)
    refuse(
      `${stray} has no part in a ${test.value} test of ${listWords(variant.needs)}. Remove it.`,
      settings[stray]?.span,
    );
  if (outputs && !settings.statistic)
    refuse(`outputs has no part in a ${test.value} test. Remove it.`, outputs[0].span);
  return variant;
}

/** Asks how often chance alone would give a statistic as extreme as that of the data. */
export const test: Method<typeof TEST_FIELDS> = {
  fields: TEST_FIELDS,
  prepare(settings, inputs) {
    const { seed, draws, level, test: kind, alternative } = settings;
    const evaluate = chooseVariant(settings).design(settings, inputs);
    return () => {
      const design = evaluate();
      const details = {
        test: kind.value,
        alternative: alternative?.value ?? 'two-sided',
        ...inputs.report(design.rowsUsed),
      };
      return new TestJob(design, { seed, draws, level, line: kind.span?.start.line ?? 1, details });
    };
  },
};
