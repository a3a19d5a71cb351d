import { rmSync } from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import { clearCaches } from '@typescript-eslint/parser';
import { createLintedProject, lockOf, reading, readingFrom, summarize } from '../support/eslint.js';

const files = {
  'src/schema.ts': 'export interface Reading { value: number }',
  'src/reading.ts': readingFrom("import type { Reading } from './schema.js';"),
  'media-types.lock.json': lockOf({ value: 'number' }),
};
const CHANGED = 'export interface Reading { value: string }';

// The parser keeps one project service for the process, with the root folder of its first use.
afterEach(clearCaches);

describe.each([[{ projectService: true }], [{ project: true }]])('in one process, with %j', (parserOptions) => {
  function openEditor(extraFiles = {}) {
    const { project, eslint } = createLintedProject({ ...files, ...extraFiles }, parserOptions);
    const lint = async (file: string, text = project.read(file)) =>
      summarize(await eslint.lintText(text, { filePath: project.path(file) }));
    return { project, lint };
  }

  test('unsaved text and a rewritten lock are seen', async () => {
    const { project, lint } = openEditor();
    expect(await lint('src/reading.ts')).toEqual([]);
    expect(await lint('src/reading.ts', reading('value: boolean'))).toEqual(['require-version-bump']);
    expect(await lint('src/reading.ts')).toEqual([]);

    await lint('src/schema.ts', CHANGED);
    expect(await lint('src/reading.ts')).toEqual(['require-version-bump']);
    project.write({ 'media-types.lock.json': lockOf({ value: 'string' }) });
    expect(await lint('src/reading.ts')).toEqual([]);
    rmSync(project.path('media-types.lock.json'));
    expect(await lint('src/reading.ts')).toEqual(['require-lock']);
  });

  test('a file that changes on disk is seen, though it is not linted', async () => {
    const { project, lint } = openEditor({ 'src/copy.ts': reading('value: number') });
    expect(await lint('src/reading.ts')).toEqual([]);

    project.write({ 'src/schema.ts': CHANGED });
    expect(await lint('src/reading.ts')).toEqual(['require-version-bump', 'no-conflicting-definition']);
    rmSync(project.path('src/copy.ts'));
    expect(await lint('src/reading.ts')).toEqual(['require-version-bump']);

    // A checkout brings a new file and the lock that goes with it.
    project.write({
      'src/schema.ts': "export type { Reading } from './moved.js';",
      'src/moved.ts': 'export interface Reading { value: boolean }',
      'media-types.lock.json': lockOf({ value: 'boolean' }),
    });
    expect(await lint('src/reading.ts')).toEqual([]);

    await lint('src/schema.ts', CHANGED);
    expect(await lint('src/reading.ts')).toEqual(['require-version-bump']);
  });
});

test('old programs are not kept alive', async () => {
  const { project } = createLintedProject({
    ...files,
    'src/wiring.ts': `import { connect, inputSlot, outputSlot } from 'mediatyped';
      import { ReadingV1 } from './reading.js';
      const wire = (from: any, to: any) => connect(from, to);
      wire(outputSlot(ReadingV1), inputSlot('text/csv' as typeof ReadingV1));`,
    'edit.js': `import { readFileSync } from 'node:fs';
      import { setImmediate } from 'node:timers/promises';
      import { ESLint } from 'eslint';
      const programs = [];
      const watch = { create: ({ sourceCode }) => (programs.push(new WeakRef(sourceCode.parserServices.program)), {}) };
      const eslint = new ESLint({ overrideConfig: { plugins: { test: { rules: { watch } } }, rules: { 'test/watch': 1 } } });
      let problems = 0;
      for (let edit = 0; edit < 12; edit++) {
        const filePath = edit < 2 ? 'src/reading.ts' : 'src/wiring.ts';
        const [{ messages }] = await eslint.lintText(readFileSync(filePath, 'utf8') + '// ' + edit, { filePath });
        problems += messages.length;
      }
      await setImmediate();
      gc();
      console.log(JSON.stringify({ problems, alive: programs.flatMap((program, edit) => (program.deref() ? edit : [])) }));`,
  });
  const { stdout, stderr } = await project.link('eslint').node('--expose-gc', 'edit.js');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ problems: 30, alive: [11] });
});
