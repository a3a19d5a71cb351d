import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { allRules } from '../../packages/analysis/src/rules/index.js';
import { createProgram, memoryRoot } from '../support/analyze.js';
import { repositoryRoot } from '../support/project.js';

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(repositoryRoot, 'docs'), { recursive: true }).map((file) => `docs/${file}`),
]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(repositoryRoot, page), 'utf8') }));

const sourceFiles = readdirSync(join(repositoryRoot, 'packages'), { recursive: true })
  .map((file) => `packages/${file}`)
  .filter((file) => file.endsWith('.ts') && !file.includes('node_modules'));

/** The source files with an `@example`, without the margins of their comments. */
const commented = sourceFiles
  .map((page) => ({ page, text: readFileSync(join(repositoryRoot, page), 'utf8').replace(/^ *\* ?/gm, '') }))
  .filter(({ text }) => /^@example/m.test(text));

// The tutorial's files import each other. The matrix builds them as a project.
const examples = [...pages.filter(({ page }) => page !== 'docs/tutorial.md'), ...commented].flatMap(({ page, text }) =>
  [...text.matchAll(/^```ts\n([^]*?)^```/gm)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    return { name: `${page}:${line}`, file: `${page}-${line}.ts`, source: match[1] };
  }),
);

test('each @example is a block of TypeScript, so that it is compiled', () => {
  expect(commented.map(({ page }) => page)).toContain('packages/core/src/definition.ts');
  expect(commented.filter(({ text }) => /^@example(?!\n```ts\n)/m.test(text)).map(({ page }) => page)).toEqual([]);
});

describe('examples compile against the built package, and fail where they say that they do', () => {
  // class-validator knows only the older kind of decorator. All else has to compile with the standard kind.
  const isLegacy = (source: string) => source.includes("from 'class-validator'");
  const programs = new Map();
  beforeAll(() => {
    for (const experimentalDecorators of [false, true]) {
      const own = examples.filter(({ source }) => isLegacy(source) === experimentalDecorators);
      const program = createProgram(Object.fromEntries(own.map(({ file, source }) => [file, source])), {
        lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts', 'lib.dom.asynciterable.d.ts'],
        types: ['node'],
        moduleDetection: ts.ModuleDetectionKind.Force,
        skipLibCheck: true,
        experimentalDecorators,
      });
      programs.set(experimentalDecorators, program);
    }
  });

  test.for(examples.map((example) => [example.name, example]))('%s', ([, { file, source }]) => {
    const program = programs.get(isLegacy(source));
    const sourceFile = program.getSourceFile(join(memoryRoot, file));
    const errors = [...program.getSyntacticDiagnostics(sourceFile), ...program.getSemanticDiagnostics(sourceFile)].map(
      ({ start, messageText }) => ({
        line: sourceFile.getLineAndCharacterOfPosition(start).line,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }),
    );
    const expected = source.split('\n').flatMap((text, line) => {
      const message = /\/\/ error: (.*)/.exec(text)?.[1];
      return message ? { line, message: expect.stringContaining(message) } : [];
    });
    expect(errors).toEqual(expected);
  });
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ page, text }) =>
    [...text.replace(/^```[^]*?^```/gm, '').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const path = join(repositoryRoot, file ? join(dirname(page), file) : page);
        return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});

test('each rule has a page, and the README leads to every other page', () => {
  const names = pages.map(({ page }) => page);
  expect(names.filter((page) => page.startsWith('docs/rules/')).sort()).toEqual(
    allRules.map(({ name }) => `docs/rules/${name}.md`).sort(),
  );
  expect(names.filter((page) => /^docs\/[^/]*$/.test(page) && !pages[0].text.includes(`(${page})`))).toEqual([]);
});
