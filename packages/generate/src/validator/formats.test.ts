import fc from 'fast-check';
import { expect, test } from 'vitest';
import { originalOf } from '../../../../test/support/exports.js';
import { generateAll } from '../../../../test/support/generated.js';

const TIMES = ['12:30', '23:59:59', '00:00:00.120'];
const MOMENTS = TIMES.flatMap((time) => ['', 'Z', '+01:30'].map((zone) => `2024-02-29T${time}${zone}`));
const UUIDS = ['123e4567-e89b-42d3-a456-426614174000', '00000000-0000-0000-0000-000000000000'];

/** Texts of each format. Every one is also tried with a few characters altered. */
const SAMPLES = {
  'z.base64()': ['aGk=', 'aA==', 'a+/b'],
  'z.base64url()': ['aGk', 'a-_b'],
  'z.cidrv4()': ['10.0.0.0/8', '192.168.1.0/32'],
  'z.cidrv6()': ['2001:db8::/32', '::1/128'],
  'z.cuid()': ['cjld2cjxh0000'],
  'z.e164()': ['+4930123456'],
  'z.email()': ["a.b+c'd@x-1.example.org", 'a@b.co'],
  'z.guid()': UUIDS,
  'z.hex()': ['09afAF'],
  'z.hostname()': ['a-1.example.org.', 'localhost'],
  'z.httpUrl()': ['https://a.example.org:80/b?c#d', 'http://u:p@a.co'],
  'z.ipv4()': ['255.0.10.199'],
  'z.ipv6()': ['2001:db8::1', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4'],
  'z.iso.date()': ['2024-02-29', '2000-02-29', '1900-02-28', '2023-12-31'],
  'z.iso.datetime()': MOMENTS,
  'z.iso.datetime({ offset: true })': MOMENTS,
  'z.iso.datetime({ local: true })': MOMENTS,
  'z.iso.datetime({ precision: 3, offset: true })': MOMENTS,
  'z.iso.datetime({ precision: -1 })': MOMENTS,
  'z.iso.duration()': ['P1Y2M3DT4H5M6.5S', 'P2W', 'PT1S', 'P1D'],
  'z.iso.time()': TIMES,
  'z.iso.time({ precision: 0 })': TIMES,
  'z.url()': ['https://a.example.org/b', 'mailto:a@b.co'],
  'z.uuid()': UUIDS,
  'z.uuidv4()': UUIDS,
};

const sourceOf = (schema: string) => `import { z } from 'zod';\nconst S = ${schema};`;
const generated = generateAll(Object.fromEntries(Object.keys(SAMPLES).map((schema) => [schema, sourceOf(schema)])));

const edit = fc.tuple(fc.nat(40), fc.nat(1), fc.constantFrom('', ..."0123689afgzFTZPW.:-+/=@'_,é"));

test.for(Object.entries(SAMPLES))('%s takes what zod takes', ([schema, samples]) => {
  const original = originalOf(sourceOf(schema));
  const texts = fc
    .sample(fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 2 })), { seed: 7, numRuns: 3000 })
    .map(([sample, edits]) =>
      edits.reduce((text, [at, length, added]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + added + text.slice(start + length);
      }, sample),
    )
    // Zod takes a prefix length such as 1.5.
    .filter((text) => schema !== 'z.cidrv6()' || !/\/.*\./.test(text));
  const valid = (validate) => new Set(texts.filter((text) => !validate(text).issues));
  const [theirs, ours] = [valid(original.validate), valid(generated[schema]!.validate)];
  expect(generated[schema]!.leftOut).toEqual([]);
  expect(theirs.size).toBeGreaterThan(0);
  expect([...new Set(texts)].filter((text) => theirs.has(text) !== ours.has(text)).slice(0, 5)).toEqual([]);
});
