import { createRequire } from 'node:module';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import plugin from '../../dist/eslint-plugin/src/index.js';
import { createLintedProject, lockOf, reading, READING_V1, summarize } from '../support/eslint.js';
import { createProject } from '../support/project.js';

const definition = (options: string) =>
  `import { mediaTypeDef } from 'mediatyped';\nexport const A = mediaTypeDef({ namespace: 'n', ${options} });\n`;

function lintWithoutTypes(text: string, filename = 'a.js', config: Linter.Config = {}) {
  return new Linter().verify(text, [{ files: ['**/*.{js,ts}'], ...config }, plugin.configs.strict], filename);
}

function applied(text: string, { suggestions = [] }: Linter.LintMessage) {
  return suggestions.map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]));
}

test('the configs hold the rules at their levels, and combine', () => {
  const { recommended, strict } = plugin.configs;
  expect(recommended.rules).toEqual({
    'mediatyped/valid-definition': 'error',
    'mediatyped/valid-validator': 'error',
    'mediatyped/require-version-bump': 'error',
    'mediatyped/no-conflicting-definition': 'error',
    'mediatyped/no-slot-mismatch': 'error',
    'mediatyped/require-lock': 'warn',
    'mediatyped/subtype-length': 'warn',
    'mediatyped/static-definition': 'warn',
    'mediatyped/no-unproven-connection': 'warn',
    'mediatyped/no-literal-media-type': 'warn',
    'mediatyped/valid-media-type': 'warn',
    'mediatyped/require-matching-validator': 'warn',
    'mediatyped/no-undeclared-field': 'warn',
  });
  expect(strict.rules).toEqual({
    ...recommended.rules,
    'mediatyped/no-generic-slot': 'warn',
    'mediatyped/require-validator': 'warn',
  });
  expect(new Linter().verify('', [{ plugins: { mediatyped: plugin } }, recommended, strict])).toEqual([]);
});

test('a CommonJS config finds the parts on what require returns', () => {
  const required = createRequire(import.meta.url)('mediatyped/eslint-plugin');
  const [, problem] = new Linter().verify(definition(`name: 'Bad', version: 1`), [required.configs.recommended]);
  expect(problem!.ruleId).toBe('mediatyped/valid-definition');
});

describe('without type information', () => {
  test.each([
    ['the default parser', 'a.js', {}],
    ['the parser of typescript-eslint', 'a.ts', { languageOptions: { parser } }],
  ])('%s gives invalid options with their spellings, and one note on types', (_, filename, config) => {
    const text = definition(`name: 'SensorReading', version: '1'`);
    const [note, name, version, ...rest] = lintWithoutTypes(text, filename, config);
    expect(note).toMatchObject({ line: 1, message: expect.stringContaining('projectService: true') });
    expect(applied(text, name!)).toEqual([
      text.replace('SensorReading', 'sensor-reading'),
      text.replace('SensorReading', 'sensorreading'),
    ]);
    expect(applied(text, version!)).toEqual([text.replace("'1'", '1')]);
    expect([name!.fix, version!.fix, rest]).toEqual([undefined, undefined, []]);
  });

  test.each([
    "import mediatyped from 'mediatyped/eslint-plugin';\nexport default [mediatyped.configs.recommended];",
    "import type { MediaType } from 'mediatyped';\nexport type Any = MediaType;",
    'export default { version: 0 };',
    '',
  ])('a file that does not use the library is clean: %s', (text) => {
    expect(lintWithoutTypes(text, 'a.ts', { languageOptions: { parser } })).toEqual([]);
  });

  test("users' text is not taken for a placeholder", () => {
    const [, problem] = lintWithoutTypes(definition(`name: '{{text}} $& {{ x }}', version: 1`));
    expect(problem!.message).toContain("Invalid name '{{text}} $& {{ x }}':");
  });

  test.each([
    ['a byte-order mark', (text: string) => `\uFEFF${text}`],
    ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
    ['CR', (text: string) => text.replaceAll('\n', '\r')],
  ])('%s does not move a problem', (_, save) => {
    const text = definition(`name: 'Bad', version: 1`);
    const places = (source: string) =>
      lintWithoutTypes(source).map(({ line, column, endColumn }) => [line, column, endColumn]);
    expect(places(save(text))).toEqual(places(text));
    expect(places(text)[1]).toEqual([2, 55, 60]);
  });
});

describe('with type information', () => {
  test('problems keep their place and message, and an unreadable lock is one report', async () => {
    const { project, eslint } = createLintedProject({
      'src/reading.ts': `\uFEFF${reading('value: string').replace('ReadingV1', 'AnyReport').replaceAll('\n', '\r\n')}`,
      'src/plain.ts': 'export const plain = 1;',
      'media-types.lock.json': lockOf({ value: 'number' }),
    });
    const results = await eslint.lintFiles('.');
    expect(results.map(({ messages }) => messages.length)).toEqual([0, 0, 1]);
    const problem = results[2]!.messages[0]!;
    expect(problem).toMatchObject({ ruleId: 'mediatyped/require-version-bump', severity: 2, line: 3, column: 26 });
    expect(problem.message).toContain(`${READING_V1} changed since it was locked:\n  ~ value: number → string`);
    const text = project.read('src/reading.ts').slice(1);
    expect(applied(text, problem)).toEqual([text.replace('version: 1', 'version: 2')]);

    project.write({ 'media-types.lock.json': '{ "lockfileVersion": 1, ' });
    const messages = (await eslint.lintFiles('.')).flatMap((result) => result.messages);
    expect(messages).toMatchObject([{ severity: 2, message: expect.stringContaining('media-types.lock.json') }]);
  });

  test('a definition in a component is told to move, since no lock command would reach it', async () => {
    const project = createProject({ 'src/App.vue': reading('value: number') }, { lib: ['es2022'] });
    const parserOptions = { project: true, tsconfigRootDir: project.root, extraFileExtensions: ['.vue'] };
    const config = [{ files: ['**/*.vue'], languageOptions: { parser, parserOptions } }, plugin.configs.recommended];
    const messages = new Linter({ cwd: project.root }).verify(
      project.read('src/App.vue'),
      config,
      project.path('src/App.vue'),
    );
    expect(messages).toMatchObject([
      {
        ruleId: 'mediatyped/require-lock',
        message: expect.stringContaining(
          'does not read .vue files. Move the definition and its schema into a .ts file',
        ),
      },
    ]);
  });

  test('eslintrc loads the configs by their plain names', async () => {
    const { project } = createLintedProject({
      'src/reading.ts': reading('value: number'),
      'src/slot.ts': "import { inputSlot, MediaTypes } from 'mediatyped';\ninputSlot(MediaTypes.JSON);",
      '.eslintrc.json': {
        root: true,
        parser: '@typescript-eslint/parser',
        parserOptions: { project: true },
        extends: ['plugin:mediatyped/recommended'],
        overrides: [{ files: 'slot.ts', extends: ['plugin:mediatyped/strict'] }],
      },
      'lint.cjs': `const { LegacyESLint } = require('eslint/use-at-your-own-risk');
        new LegacyESLint().lintFiles('src/*.ts').then((results) => console.log(JSON.stringify(results)));`,
    });
    const { stdout, stderr } = await project.link('eslint').link('eslint-plugin-mediatyped').node('lint.cjs');
    expect(stderr).toBe('');
    expect(summarize(JSON.parse(stdout))).toEqual(['require-lock', 'no-generic-slot']);
  });
});
