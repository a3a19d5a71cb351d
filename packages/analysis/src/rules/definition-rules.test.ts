import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { analyzeFiles, problemsOf, withDefinition } from '../../../../test/support/analyze.js';
import { createProject } from '../../../../test/support/project.js';
import { formatLock, lockedShape } from '../../../model/src/index.js';
import { analyzeText } from '../analyze-text.js';
import { standingsOf } from '../standing.js';
import { allRules } from './index.js';

const IMPORTS = `import { mediaTypeDef, payload, withMediaType } from 'mediatyped';\n`;
const SAMPLE = 'application/vnd.pinexq.test.sample.v1+json';
const sample = (rest = '') => `mediaTypeDef({ name: 'sample', version: 1, namespace: 'test', ${rest} })`;
const only = (name) => allRules.filter((rule) => rule.name === name);
const check = (rule, source, more = {}) =>
  problemsOf(analyzeFiles({ 'main.ts': IMPORTS + source, ...more }), only(rule));

/** Locks `before` in a real folder, and gives the problems of `after` against that lock. */
function afterLocking(before, after) {
  const project = createProject();
  const options = { configFilePath: project.path('tsconfig.json') };
  const locked = analyzeFiles({ 'main.ts': before }, options);
  const standings = locked.files.flatMap((file) => standingsOf(file, locked));
  const entries = new Map(standings.map(({ claim, shape }) => [claim.mediaType, lockedShape(shape)]));
  project.write({ 'media-types.lock.json': formatLock(entries) });
  return problemsOf(analyzeFiles({ 'main.ts': after }, options));
}

describe('valid-definition', () => {
  test.for([
    [`name: 'SensorReading'`, [`'sensor-reading'`, `'sensorreading'`]],
    [`name: "HTTPLog.Zeile Ü"`, [`"http-log-zeile-u"`]],
    [`name: '2sensors'`, []],
    [`namespace: 'My_Project'`, [`'my-project'`]],
    [`vendor: 'Acme Inc.'`, [`'acme-inc'`]],
    [`suffix: 'JSON'`, [`'json'`]],
    [`suffix: 'json-ld'`, [`'jsonld'`]],
    [`version: "1"`, ['1']],
    ['version: 0', []],
    ['version: -1', []],
    ['version: 1.5', []],
    ['version: 2 ** 53', []],
    ['name: {}', []],
  ])('%s, with types and without', ([option, replacements]) => {
    const { analysis } = analyzeText(ts, 'main.js', IMPORTS + sample(option));
    for (const problems of [
      problemsOf(analysis, only('valid-definition')),
      check('valid-definition', sample(option)),
    ]) {
      expect(problems).toMatchObject([{ severity: 'error', at: option.replace(/^\w+: /, '') }]);
      expect(problems[0].suggestions.map(({ replacement }) => replacement)).toEqual(replacements);
    }
  });

  test('names the value, the rule and the remedy', () => {
    expect(check('valid-definition', `const N = 'Sensor' + 'Reading'; ${sample('name: N')}`)).toMatchObject([
      {
        at: 'N',
        suggestions: [],
        message: `Invalid name 'SensorReading': it must start with a lower-case letter and hold only a-z, 0-9 and hyphens. Write 'sensor-reading' or 'sensorreading'.`,
      },
    ]);
  });

  test('reports an invalid default once, where it is written', () => {
    const source = `const d = mediaTypeDef.withDefaults({ namespace: 'No' }); d({ name: 'a', version: 1 }); d({ name: 'b', version: 1 })`;
    expect(check('valid-definition', source)).toMatchObject([{ at: `'No'` }]);
  });

  test('reports a missing option and a schema that is none', () => {
    expect(
      check('valid-definition', `mediaTypeDef({ name: 'a', version: 1 }); ${sample('schema: { a: 1 }')}`),
    ).toMatchObject([
      { message: 'This definition has no namespace. Add that option.' },
      { at: '{ a: 1 }', message: expect.stringContaining('not payload<T>(), a class or a Standard Schema validator') },
    ]);
  });

  test('an error cannot be ignored', () => {
    expect(check('valid-definition', `// mediatyped-ignore valid-definition\n${sample('version: 0')}`)).toHaveLength(1);
  });
});

test.for([
  [64, []],
  [65, ['subtype-length']],
  [127, ['subtype-length']],
  [128, ['valid-definition']],
])('a subtype of %i characters', ([length, rules]) => {
  const name = 'a'.repeat(length - 'vnd.pinexq.test..v1+json'.length);
  const analysis = analyzeFiles({ 'main.ts': IMPORTS + sample(`name: '${name}'`) });
  const problems = problemsOf(analysis, [...only('subtype-length'), ...only('valid-definition')]);
  expect(problems.map(({ rule }) => rule)).toEqual(rules);
});

describe('static-definition', () => {
  test.for([
    [
      `let n = 'a'; ${sample('name: n')}`,
      'n',
      'The name of this definition cannot be evaluated, because n is not a const',
    ],
    [`const o = { name: 'a' }; ${sample('...o')}`, '...o', 'because o is not declared "as const"'],
    [`const o = { version: 1 }; let d = mediaTypeDef; d(o)`, 'o', 'because o is not declared "as const"'],
    ['[].map(mediaTypeDef)', '[].map(mediaTypeDef)', 'because the definer is not called directly'],
    ['mediaTypeDef.call(null, {})', 'mediaTypeDef.call(null, {})', 'because the definer is not called directly'],
    [sample('schema: payload<any>()'), 'payload<any>()', '(root): its payload is any'],
    [`<T>() => ${sample('schema: payload<{ a: T }>()')}`, 'payload<{ a: T }>()', 'a: T depends on a type parameter'],
  ])('%s', ([source, at, message]) => {
    expect(check('static-definition', source)).toMatchObject([
      { severity: 'warning', at, message: expect.stringContaining(message) },
    ]);
  });

  test('the ignore comment silences only its own rule, on the next line or call', () => {
    const spread = sample('\nname: n\n');
    expect(
      check('static-definition', `let n;\n// mediatyped-ignore static-definition -- by tenant\n${spread}`),
    ).toEqual([]);
    expect(check('static-definition', `let n;\n// mediatyped-ignore require-lock\n${spread}`)).toHaveLength(1);
    expect(check('static-definition', `let n;\n// mediatyped-ignore static-definition\n\n${spread}`)).toHaveLength(1);
  });
});

describe('no-conflicting-definition', () => {
  const other = (type) => ({ 'other.ts': IMPORTS + sample(`schema: payload<${type}>()`) });

  test('reports both places, with the difference', () => {
    expect(check('no-conflicting-definition', sample('schema: payload<{ a: 1 }>()'), other('{ a: 2 }'))).toMatchObject([
      { mediaType: SAMPLE, message: expect.stringMatching(/also defined at other\.ts:2.*\n {2}~ a: 2 → 1/) },
      { mediaType: SAMPLE, message: expect.stringMatching(/also defined at main\.ts:2.*\n {2}~ a: 1 → 2/) },
    ]);
  });

  test('a class that borrows the static of another is a second schema', () => {
    const source = (field) =>
      `class A { static readonly mediaType = ${sample()}; a = 1 } class B { static mediaType = A.mediaType; ${field} }`;
    expect(check('no-conflicting-definition', source('b = 1'))).toHaveLength(2);
    expect(check('no-conflicting-definition', source('a = 2'))).toEqual([]);
  });

  test('a mediaType that is not a static makes no schema', () => {
    const source = `const D = ${sample()}; class A { mediaType = D; a = 1; m() { this.mediaType = D } get x() { return D } }
      namespace A { const mediaType = D } new A().mediaType = D; class B { static mediaType = D; b = 1 }`;
    expect(check('no-conflicting-definition', source)).toEqual([]);
  });

  test('allows one shape twice, and a mention without a schema', () => {
    const source = `class C { a: 1 = 1 } ${sample('schema: C')}; ${sample()}`;
    expect(check('no-conflicting-definition', source, other('{ a: 1 }'))).toEqual([]);
  });
});

describe('the lock rules', () => {
  const reading = withDefinition('interface P { value: number }');

  test('a definition is to be locked, and then is clean', () => {
    expect(afterLocking('', reading)).toMatchObject([{ rule: 'require-lock', severity: 'warning', mediaType: SAMPLE }]);
    expect(afterLocking(reading, reading)).toEqual([]);
  });

  test('a change is listed with its harm and its remedy, and the next free version is suggested', () => {
    const retired = `mediaTypeDef({ name: 'sample', version: 2, namespace: 'test' });`;
    const [problem] = afterLocking(reading + retired, withDefinition('interface P { value: string; unit: string }'));
    expect(problem.message.split('\n')).toEqual([
      `${SAMPLE} changed since it was locked:`,
      '  + unit: string            added, required',
      '  ~ value: number → string  type changed',
      'This breaks both readers and writers of v1.',
      'Undo the change, or make it a new version:',
      `  mediatyped bump ${SAMPLE}`,
      `If v1 is a draft that nobody uses yet: mediatyped lock --amend ${SAMPLE}`,
    ]);
    expect(problem.suggestions).toMatchObject([
      {
        replacement: '3',
        description: expect.stringMatching(/^Retire v1 and make this v3: .* no longer accept or send v1/),
      },
    ]);
  });

  test.for([
    ['value: number; unit?: string', 'no reader or writer of v1'],
    ['value: number; unit: string', 'writers of v1'],
    ['value: number | null', 'readers of v1'],
  ])('a change to { %s } breaks %s', ([fields, whom]) => {
    const [problem] = afterLocking(reading, withDefinition(`interface P { ${fields} }`));
    expect(problem.message).toContain(`\nThis breaks ${whom}`);
  });

  test.for([
    ['its constant', (source) => source.replace('const Sample', 'const SampleV1')],
    ['its schema', (source) => source.replaceAll(/\bP\b/g, 'DataV1')],
    ['another constant', (source) => `${source}export const SAMPLE_V1 = Sample;`],
    ['an export', (source) => `${source}export { Sample as SampleV1 };`],
  ])('no version is suggested where the name of %s would then be wrong', ([, rename]) => {
    const [problem] = afterLocking(reading, rename(withDefinition('interface P { value: string }')));
    expect(problem).toMatchObject({ rule: 'require-version-bump', suggestions: [] });
  });

  test('a frozen version is not told to bump', () => {
    const frozen = withDefinition('interface P { value: string }').replace('version: 1', 'version: 1, frozen: true');
    const [problem] = afterLocking(reading, frozen);
    expect(problem.message).toMatch(/\nIt is frozen, so it cannot be bumped.[^\n]*$/);
  });

  test('a long list of changes is capped', () => {
    const fields = Array.from({ length: 13 }, (_, index) => `f${index}: 1`).join();
    const [problem] = afterLocking(reading, withDefinition(`interface P { value: number; ${fields} }`));
    expect(problem.message).toContain('\n  … and 3 more\n');
  });

  test('learning a schema is a gain, and losing one is a change', () => {
    expect(afterLocking(IMPORTS + sample(), reading)).toMatchObject([{ rule: 'require-lock' }]);
    expect(afterLocking(reading, IMPORTS + sample())).toMatchObject([
      { rule: 'require-version-bump', message: expect.stringContaining('schema lost') },
    ]);
  });

  test('a payload that turns into any is a lost schema', () => {
    const rules = afterLocking(reading, withDefinition('type P = any')).map(({ rule }) => rule);
    expect(rules).toEqual(['require-version-bump', 'static-definition']);
  });

  test.for([
    ['a static', `class C { static readonly mediaType = ${sample()}; FIELD }`],
    ['a static that refers to a definition', `const D = ${sample()}; class C { static readonly mediaType = D; FIELD }`],
    ['a decorator', `const D = ${sample()}; @withMediaType(D) class C { FIELD }`],
    ['a computed static', `class C { static readonly ['mediaType'] = ${sample()}; FIELD }`],
    ['a static getter', `class C { static get mediaType() { return ${sample()} } FIELD }`],
    ['a static block', `class C { static mediaType; static { this.mediaType = ${sample()} } FIELD }`],
    ['an assignment', `class C { FIELD } (C as any).mediaType = ${sample()}`],
    ['a merged namespace', `class C { FIELD } namespace C { export const mediaType = ${sample()} }`],
    ['either branch', `const D = ${sample()}; class C { static mediaType = Math.random() ? undefined : D; FIELD }`],
    ['a decorator called by hand', `class C { FIELD } withMediaType(${sample()})(C)`],
    ['a decorator of a plain object', `const all = { d: ${sample()} }; @withMediaType(all.d) class C { FIELD }`],
    ['a wrapped decorator', `const as = (type) => withMediaType(type); @as(${sample()}) class C { FIELD }`],
    ['a class expression', `const C = class { static readonly mediaType = ${sample()}; FIELD }`],
    ['the schema option', `abstract class C { private constructor() {} FIELD } ${sample('schema: C')}`],
  ])('a class is the schema through %s', ([, source]) => {
    const withField = (field) => IMPORTS + source.replace('FIELD', field);
    expect(afterLocking(withField('value = 1'), reading)).toEqual([]);
    expect(afterLocking(reading, withField('value = 1'))).toEqual([]);
    expect(afterLocking(reading, withField('value = true'))).toMatchObject([{ rule: 'require-version-bump' }]);
  });

  test('a frozen definition that is only a type stands for one with checks', () => {
    const validator = withDefinition(
      `import { z } from 'zod'; const S = z.object({ a: z.number().max(9).default(1) })`,
    );
    const frozen = (type) => IMPORTS + sample(`frozen: true, schema: payload<{ a: ${type} }, { a?: ${type} }>()`);
    expect(afterLocking(validator, frozen('number'))).toEqual([]);
    expect(afterLocking(validator, frozen('string'))).toMatchObject([{ rule: 'require-version-bump' }]);
  });

  test('a frozen definition is no gain where the lock has an unread part', () => {
    const frozen = (type) => IMPORTS + sample(`frozen: true, schema: payload<{ a: ${type} }>()`);
    expect(afterLocking(frozen('{ toJSON(): any }'), frozen('unknown'))).toEqual([]);
  });
});
