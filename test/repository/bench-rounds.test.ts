import { expect, test } from 'vitest';
import { estimate, FEWEST_ROUNDS, pairedRounds, ratioOf } from '../../bench/rounds.js';

const descending = (length: number) => Array.from({ length }, (_, index) => length - index);

// The ranks are those in tables of the sign test, at 95%.
test.each([
  [FEWEST_ROUNDS - 1, 3, undefined],
  [FEWEST_ROUNDS, 3.5, [1, 6]],
  [9, 5, [2, 8]],
  [15, 8, [4, 12]],
  [100, 50.5, [40, 61]],
])('of %i samples, the median has rank %d and the interval the ranks %j', (length, median, interval) => {
  expect(estimate(descending(length))).toEqual({ median, interval });
});

test('pairs cancel a load that grows, and leave out the rounds that warm up', async () => {
  let load = 1;
  const pairs = await pairedRounds(
    () => 1.1 * (load *= 1.02),
    () => (load *= 1.02),
    16,
    3,
  );
  expect(pairs).toHaveLength(16);
  expect(ratioOf(pairs).median).toBeCloseTo(1.1, 3);
});
