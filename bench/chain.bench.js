import { type } from 'arktype';
import { Schema as Effect3 } from 'effect';
import { Schema as Effect4 } from 'effect4';
import { mediaTypeDef, versionChain } from 'mediatyped';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { pairedRounds, ratioOf, ROUNDS } from './rounds.js';

const HOPS = 10;
const CALLS = 1000;
const WARM_UPS = 3;

const zodLike = (library) => ({
  object: library.object,
  array: library.array,
  text: library.string(),
  number: library.number(),
  optional: (key) => ({ [key]: library.optional(library.string()) }),
});
const effectLike = (library, finish) => ({
  object: library.Struct,
  array: library.Array,
  text: library.String,
  number: library.Number,
  optional: (key) => ({ [key]: library.optional(library.String) }),
  finish,
});

const LIBRARIES = {
  'zod 4': zodLike(z),
  'zod 3': zodLike(z3),
  valibot: zodLike(v),
  arktype: {
    object: type,
    array: (item) => type(item).array(),
    text: 'string',
    number: 'number',
    optional: (key) => ({ [`${key}?`]: 'string' }),
  },
  'Effect 3': effectLike(Effect3, Effect3.standardSchemaV1),
  'Effect 4': effectLike(Effect4, Effect4.toStandardSchemaV1),
};

const notesUpTo = (version) => Array.from({ length: version - 1 }, (_, index) => `note${index + 2}`);

/** Each version adds one optional field to an order. */
function validatorOf({ object, array, text, number, optional, finish = (schema) => schema }, version) {
  return finish(
    object({
      id: text,
      customer: object({ name: text, email: text, address: object({ street: text, city: text, zip: text }) }),
      lines: array(object({ sku: text, title: text, quantity: number, price: number })),
      tags: array(text),
      ...Object.assign({}, ...notesUpTo(version).map(optional)),
    }),
  );
}

/** 1 kB as JSON. */
const order = {
  id: 'order-000123',
  customer: {
    name: 'Zoe Example',
    email: 'zoe@example.com',
    address: { street: '1 Main St', city: 'Ulm', zip: '89073' },
  },
  lines: Array.from({ length: 11 }, (_, index) => ({
    sku: `sku-${1000 + index}`,
    title: `Article number ${index}`,
    quantity: index + 1,
    price: 9.5 + index,
  })),
  tags: ['gift', 'express'],
};

function timed(call) {
  return async () => {
    const before = process.cpuUsage();
    for (let count = 0; count < CALLS; count++) await call();
    const { user, system } = process.cpuUsage(before);
    return user + system;
  };
}

async function ratiosOf(library) {
  const types = Array.from({ length: HOPS + 1 }, (_, index) =>
    mediaTypeDef({ namespace: 'bench', name: 'order', version: index + 1 }),
  );
  const [oldest, latest] = [types[0], types[HOPS]];
  let chain = versionChain(oldest, validatorOf(library, 1));
  for (let index = 1; index <= HOPS; index++) chain = chain.next(types[index], validatorOf(library, index + 1));

  // Every hop down has a field to drop.
  const noted = { ...order, ...Object.fromEntries(notesUpTo(HOPS + 1).map((key) => [key, 'n'])) };
  const text = JSON.stringify(order);
  const [old, recent] = [oldest, latest].map((type) => new Blob([text], { type }));
  const results = [await (await chain.write(noted, oldest)).text(), JSON.stringify(await chain.read(old))];
  if (results.some((result) => result !== text)) throw new Error('The chain changed the data.');

  const ratio = async (far, near) => ratioOf(await pairedRounds(timed(far), timed(near), ROUNDS, WARM_UPS));
  return {
    write: await ratio(
      () => chain.write(noted, oldest),
      () => chain.write(noted, latest),
    ),
    read: await ratio(
      () => chain.read(old),
      () => chain.read(recent),
    ),
  };
}

export async function measure() {
  const rows = [];
  for (const [name, library] of Object.entries(LIBRARIES)) {
    for (const [call, value] of Object.entries(await ratiosOf(library))) {
      const measure = `A ${call} of 1 kB through ten hops without converters, against none: ${name}`;
      rows.push({ measure, value, unit: '×', target: { atMost: 5 } });
    }
  }
  return rows;
}
