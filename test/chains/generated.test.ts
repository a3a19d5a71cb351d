import { mediaTypeDef, versionChain } from 'mediatyped';
import { expect, test } from 'vitest';
import { generateAll } from '../support/generated.js';

const [V1, V2] = [1, 2].map((version) => mediaTypeDef({ namespace: 'lab', name: 'order', version }));

const typeWith = (more: string) => `interface P {
  at: Date; labels: Record<string, { text: string; ${more} }>; pair: [{ a: 1; ${more} }, ...unknown[]];
  payment: { kind: 'card'; last4: string; ${more} } | { kind: 'bank'; iban: string };
  contact: { id: string } | { id: string; email: string; ${more} };
  [key: \`x-\${string}\`]: number; ${more}
}`;
const { older, newer } = generateAll({ older: typeWith(''), newer: typeWith('secret?: string') });

const orderWith = (more: object) => ({
  at: '2024-02-29T12:30:00.000Z',
  labels: { a: { text: 'a', ...more } },
  pair: [{ a: 1, ...more }, { any: 'thing' }],
  payment: { kind: 'card', last4: '1234', ...more },
  contact: { id: 'a', email: 'a@example.org', ...more },
  'x-trace': 1,
  ...more,
});

test('generated validators need no converters, and pass on exactly the keys that they declare', async () => {
  const chain = versionChain(V1, older.validator).next(V2, newer.validator);
  const stray = orderWith({ secret: 'a', iban: 'b' });
  expect(JSON.parse(await (await chain.write({ ...stray, at: new Date(stray.at) }, V1)).text())).toEqual(orderWith({}));
  expect(await chain.read(new Blob([JSON.stringify(stray)], { type: V1 }))).toEqual({
    ...orderWith({}),
    at: new Date(stray.at),
  });
});

test('a part that a later release wrote makes the chain ask for a down', () => {
  const later = { '~standard': { ...older.validator['~standard'], layout: () => [{ kind: 'novel' }] } };
  expect(() => versionChain(V1, later).next(V2, newer.validator)).toThrow('a validator from a later release');
});
