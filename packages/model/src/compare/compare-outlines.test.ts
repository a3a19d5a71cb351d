import { expect, test } from 'vitest';
import { compareThroughLock, shapesOf } from '../../../../test/support/analyze.js';
import { whomOf } from '../change/wording.js';

/** Its members overlap, so the lock records their types among the checks. */
const union = (fields: string, object = 'object') => `import { z } from 'zod';
const S = z.union([z.object({ part: z.${object}({ id: z.string().min(1), ${fields} }) }), z.object({ part: z.null().optional() })])`;

test('a field inside overlapping members of a union breaks only whom it would break elsewhere', () => {
  const cases: [before: string, after: string, breaks: string[]][] = [
    [union(''), union('note: z.string().optional()'), ['neither']],
    [union(''), union('note: z.string()'), ['writers']],
    [union('note: z.string()'), union(''), ['readers']],
    [union('', 'strictObject'), union('note: z.string().optional()', 'strictObject'), ['readers']],
    [union(''), union('note: z.string().optional()').replace('min(1)', 'min(2)'), ['writers', 'neither']],
  ];
  const shapes = shapesOf(cases.flatMap(([before, after]) => [before, after]));
  const found = cases.map((_, index) => compareThroughLock(shapes[2 * index], shapes[2 * index + 1]).changes);
  expect(found.map((changes) => changes.map((change) => whomOf([change])))).toEqual(
    cases.map(([, , breaks]) => breaks),
  );
});
