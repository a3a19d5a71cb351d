import { expect, test } from 'vitest';
import { committedAndEdited, compileErrors, def, edited, succeed, text } from '../support/bumping.js';
import { exportsOf, withPlugin } from '../support/inlining.js';

const options = { ...withPlugin, lib: ['es2022', 'dom'] };
const READING = `import { mediaTypeDef, payload, validatorOf } from 'mediatyped';
export interface Reading { value: number; /*then note?: string */ }\n`;

test.each([
  ['from git', committedAndEdited],
  ['from the lock', edited],
])('a chain keeps the generated validator of the old version, %s', async (_name, prepare) => {
  const project = await prepare(
    {
      'src/reading.ts': `${READING}export const ReadingV1 = ${def()};\nexport const ReadingV1Schema = validatorOf(ReadingV1);`,
      'src/main.ts': `import { inputSlot, jsonReader, validatorOf, versionChain } from 'mediatyped';
import { ReadingV1, ReadingV1Schema } from './reading.js';
export const slot = inputSlot(ReadingV1, { reader: jsonReader(validatorOf(ReadingV1)) });
const inPlace = versionChain(ReadingV1, validatorOf(ReadingV1));
const named = versionChain(ReadingV1, ReadingV1Schema);
const read = (type: string) => inPlace.read(new Blob(['{"value":1,"note":"dry"}'], { type }));
export const outcome = [await read('${text(1)}'), await read('${text(2)}'), named.inputs.length];`,
    },
    options,
  );
  expect(await succeed(project, 'bump', '--all')).toContain('now ends with .next(ReadingV2, validatorOf(ReadingV2))');
  const main = project.read('src/main.ts');
  expect(main).toContain('inputSlot(ReadingV2, { reader: jsonReader(validatorOf(ReadingV2)) })');
  expect(main).toContain('versionChain(ReadingV1, validatorOf(ReadingV1)).next(ReadingV2, validatorOf(ReadingV2));');
  expect(main).toContain('versionChain(ReadingV1, ReadingV1Schema).next(ReadingV2, ReadingV2Schema);');
  expect(project.read('src/reading.ts')).toContain(
    'export const ReadingV2Schema = validatorOf(ReadingV2);\nexport const ReadingV1Schema = validatorOf(ReadingV1);',
  );
  expect(await project.tspc()).toMatchObject({ status: 0, output: '' });
  const { outcome } = await exportsOf(project, 'out/main.js');
  expect(outcome).toEqual([{ value: 1 }, { value: 1, note: 'dry' }, 2]);
});

test('so does one whose names state no version', async () => {
  const project = await edited(
    {
      'src/reading.ts': `${READING}export const Current = ${def()};\nexport const schema = validatorOf(Current);`,
      'src/a.ts': `import { versionChain } from 'mediatyped';
import { Current, schema } from './reading.js';
export const chain = versionChain(Current, schema);`,
      'src/b.ts': `import * as m from 'mediatyped';
import * as types from './reading.js';
export const chain = m.versionChain(types.Current, m.validatorOf(types.Current));`,
    },
    options,
  );
  await succeed(project, 'bump', '--all');
  expect(project.read('src/a.ts')).toContain('versionChain(CurrentV1, validatorOf(CurrentV1)).next(Current, schema);');
  expect(project.read('src/b.ts')).toContain(
    '(types.CurrentV1, m.validatorOf(types.CurrentV1)).next(types.Current, m.validatorOf(types.Current));',
  );
  expect(compileErrors(project)).toBe('');
  await succeed(project, 'check', '--strict', '--max-warnings', '0');
});
