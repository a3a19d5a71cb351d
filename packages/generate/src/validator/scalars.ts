import { quote, spell } from '../../../model/src/index.js';
import { coerces, membersOf, tidiesText, type Form, type FormOf } from '../../../model/src/wire/index.js';
import { either, listValues, setOf, stepsOf, templateTests, type Step, type Subject, type Test } from './checks.js';

type Scalar = FormOf<'any' | 'never' | 'literals' | 'boolean' | 'number' | 'string' | 'date'>;

const MAX_COMPARED_VALUES = 4;

const COERCIONS = { string: 'String', number: 'Number', boolean: 'Boolean' };

/** What a message calls the values of a form. */
export function nounsOf(form: Form): string[] {
  switch (form.kind) {
    case 'any':
      return ['a value'];
    case 'never':
      return [];
    case 'literals':
      return [listValues(form.values)];
    case 'boolean':
    case 'number':
    case 'string':
      return [`a ${form.kind}`];
    case 'date':
      return ['a date and time such as 2024-02-29T12:30:00Z'];
    case 'array':
    case 'tuple':
      return ['an array'];
    case 'object':
      return ['an object'];
    case 'union':
      return form.members.flatMap(nounsOf);
  }
}

/** The code of the message for a value that is none of these. */
export function mismatch(
  nouns: readonly string[],
  { code, declarations }: Pick<Subject, 'code' | 'declarations'>,
): string {
  return `${declarations.use('expected')}(${quote(either(nouns) || 'nothing')}, ${code})`;
}

/** Whether a value that passes is kept as it is, so that its tests can stand where it is read. */
export function isOnlyTested(form: Form): boolean {
  switch (form.kind) {
    case 'any':
    case 'never':
    case 'literals':
      return true;
    case 'boolean':
    case 'number':
    case 'string':
      return !form.coerces && !form.checks.some(tidiesText);
    case 'union':
      return form.members.every((member) => isOnlyTested(member) && member.checks.length === 0 && !hasTemplate(member));
    case 'date':
    case 'array':
    case 'tuple':
    case 'object':
      return false;
  }
}

function hasTemplate(form: Form): boolean {
  return form.kind === 'string' && form.template !== undefined;
}

/** The tests of a form that `isOnlyTested`. `others` names what else its place takes. */
export function testsOf(form: Form, subject: Subject, others: readonly string[] = []): Test[] {
  if (form.kind === 'any') return [];
  const conditions = membersOf(form).map((member) => typeCondition(member, subject));
  const fails =
    conditions.length > 1 ? conditions.map((each) => (each.includes('||') ? `(${each})` : each)) : conditions;
  const ofType = { fails: fails.join(' && '), message: mismatch([...nounsOf(form), ...others], subject) };
  return [ofType, ...checkSteps(form, subject).filter((step) => 'fails' in step)];
}

function typeCondition(form: Form, subject: Subject): string {
  const { code } = subject;
  if (form.kind === 'number') return `typeof ${code} !== 'number' || !Number.isFinite(${code})`;
  if (form.kind === 'string' || form.kind === 'boolean') return `typeof ${code} !== '${form.kind}'`;
  if (form.kind !== 'literals') return `${code} !== ${subject.declarations.use('REFUSED')}`;
  if (form.values.length > MAX_COMPARED_VALUES) return `!${setOf(form.values, subject)}.has(${code})`;
  return form.values.map((value) => `${code} !== ${spell(value)}`).join(' && ');
}

function checkSteps(form: Form, subject: Subject): Step[] {
  const template = form.kind === 'string' && form.template ? templateTests(form.template, subject) : [];
  return [...template, ...stepsOf(form.checks, subject)];
}

/** The body of the function that reads a value without parts. */
export function scalarBody(form: Scalar, around: Omit<Subject, 'kind' | 'code'>): string[] {
  const { declarations } = around;
  const subjectIn = (code: string): Subject => ({ ...around, kind: form.kind, code });
  const lineOf = (step: Step): string =>
    'fails' in step
      ? `if (${step.fails}) return ${declarations.use('refuse')}(${step.message});`
      : `value = ${step.becomes};`;
  if (isOnlyTested(form)) return [...testsOf(form, subjectIn('input')).map(lineOf), 'return input;'];

  const coerced = (to: string): string => (coerces(form) ? `${declarations.use('convert')}(${to}, input)` : 'input');
  const message = mismatch(nounsOf(form), subjectIn('input'));
  const checks = checkSteps(form, subjectIn('value'));
  const keyword = checks.some((step) => 'becomes' in step) ? 'let' : 'const';
  const start =
    form.kind === 'string' || form.kind === 'number' || form.kind === 'boolean'
      ? [
          `const given = ${coerced(COERCIONS[form.kind])};`,
          lineOf({ fails: typeCondition(form, subjectIn('given')), message }),
          `${keyword} value${declarations.typed(`: ${form.kind}`)} = given;`,
        ]
      : [
          `const value = ${declarations.use('dateOf')}(${coerced('(given) => new Date(given)')});`,
          lineOf({ fails: '!value', message }),
        ];
  return [...start, ...checks.map(lineOf), 'return value;'];
}
