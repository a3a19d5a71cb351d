import { relative } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { allRules, buildRules } from '../../packages/analysis/src/rules/index.js';
import { bundle, bundlers, type Bundler } from '../support/bundlers.js';
import { createProject, type Project } from '../support/project.js';

interface Finding {
  rule?: string;
  severity: string;
  file?: string;
  line?: number;
  column?: number;
  message: string;
}

const DIAGNOSTIC =
  /^(?<file>.+)\((?<line>\d+),(?<column>\d+)\): (?<severity>\w+) TS\d+: mediatyped\/(?<rule>[a-z-]+): (?<message>[^]*)$/;

/** Only what every front end has, in one order. */
function comparable(findings: Finding[]): Finding[] {
  return findings
    .map(({ rule, severity, file, line, column, message }) => ({ file, line, column, rule, severity, message }))
    .sort((left, right) => JSON.stringify(left).localeCompare(JSON.stringify(right)));
}

async function fromCli(project: Project): Promise<Finding[]> {
  const { status, stdout } = await project.mediatyped('check', '--strict', '--format', 'json');
  expect(status).toBe(1);
  return comparable(JSON.parse(stdout).problems);
}

async function fromEslint(project: Project): Promise<Finding[]> {
  project.link('@typescript-eslint/parser').write({
    'eslint.config.js': `import parser from '@typescript-eslint/parser';
      import mediatyped from 'mediatyped/eslint-plugin';
      const parserOptions = { projectService: true, tsconfigRootDir: ${JSON.stringify(project.root)} };
      export default [{ ...mediatyped.configs.strict, files: ['src/*.ts'], languageOptions: { parser, parserOptions } }];`,
  });
  const results = await new ESLint({ cwd: project.root }).lintFiles('src');
  return comparable(
    results.flatMap(({ filePath, messages }) =>
      messages.map((found) => ({
        ...found,
        file: relative(project.root, filePath).replaceAll('\\', '/'),
        rule: found.ruleId?.replace('mediatyped/', ''),
        severity: found.severity === 2 ? 'error' : 'warning',
      })),
    ),
  );
}

async function fromCompiler(project: Project): Promise<Finding[]> {
  const { status, stdout, stderr } = await project.tspc();
  expect(status).toBe(2);
  const diagnostics = (stdout + stderr).trimEnd().split(/\r?\n(?=\S+\(\d+,\d+\): )/);
  return comparable(
    diagnostics.map((message) => {
      const parts = DIAGNOSTIC.exec(message)?.groups;
      return { message, severity: '', ...parts, line: Number(parts?.line), column: Number(parts?.column) };
    }),
  );
}

async function fromBundler(project: Project, bundler: Bundler): Promise<Finding[]> {
  // The whole project is checked, whatever the entry imports.
  const { errors, warnings } = await bundle(project, bundler, { entry: 'src/sound.ts' });
  return comparable([
    ...errors.map((found) => ({ ...found, severity: 'error' })),
    ...warnings.map((found) => ({ ...found, severity: 'warning' })),
  ]);
}

test('each front end that has a rule reports the same place and message', async () => {
  const project = createProject().copy('test-fixtures/broken');
  const linted = await fromEslint(project);

  // Each rule has a file of its name that breaks it. Of two shapes in conflict, one must also differ from the lock.
  const intended = allRules.map(({ name }) => `src/${name}.ts ${name}`);
  expect(new Set(linted.map(({ file, rule }) => `${file} ${rule}`))).toEqual(
    new Set([...intended, 'src/no-conflicting-definition.ts require-version-bump']),
  );

  const inCheck = linted.map((found) => (found.rule === 'require-lock' ? { ...found, severity: 'error' } : found));
  expect.soft(await fromCli(project), 'the CLI').toEqual(inCheck);

  const inBuilds = linted.filter(({ rule }) => buildRules.some(({ name }) => name === rule));
  expect.soft(await fromCompiler(project), 'the compiler').toEqual(inBuilds);
  for (const bundler of bundlers) expect.soft(await fromBundler(project, bundler), bundler).toEqual(inBuilds);
});
