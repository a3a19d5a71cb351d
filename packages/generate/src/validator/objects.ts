import { fieldStep, joinPath, KEY, quote, VALUE } from '../../../model/src/index.js';
import {
  coerces,
  membersOf,
  singular,
  takesAnything,
  wordsOf,
  type FormOf,
  type Place,
} from '../../../model/src/wire/index.js';
import { mayStayAbsent } from '../fallbacks.js';
import { bracketed, keyCode } from '../source-text.js';
import { setOf } from './checks.js';
import { Container } from './container.js';
import { mismatch } from './scalars.js';
import { block, type Scope, type Site } from './scope.js';

type ObjectForm = FormOf<'object'>;

const KEYS_ON_A_LINE = 4;
const MAX_REPEATED_FIELDS = 10;

/** The body of the function that reads an object or a record. */
export function objectBody(form: ObjectForm, site: Site, scope: Scope): string[] {
  const { declarations } = scope;
  const container = new Container(form, site, scope);
  const variables = new Set<string>();
  const fields = [...form.fields].map(([name, place], index) => {
    const wanted = `$${name.replace(/\W/g, '_').slice(0, 40)}`;
    const variable = variables.has(wanted) ? `${wanted}$${index}` : wanted;
    variables.add(variable);
    return { name, place, variable, key: quote(name) };
  });

  const readings = fields.flatMap(({ name, place, variable, key }) => {
    const below = { path: joinPath(site.path, fieldStep(name)), words: wordsOf(name) };
    const lines = container.read(place, below, { variable, source: `fields[${key}]`, key });
    // Any other type is what refuses a value that is absent.
    if (place.isOptional || !(takesAnything(place) || membersOf(place.form).some(coerces))) return lines;
    const missing = mismatch(['a value'], { code: 'undefined', declarations });
    return [
      ...lines,
      `if (!(${key} in fields)${takesAnything(place) ? '' : ` && ${variable} !== ${declarations.use('REFUSED')}`}) ${container.fault(key, missing)}`,
    ];
  });

  const optional = fields.filter(({ place }) => mayStayAbsent(place));
  const literalOf = (list: typeof fields): string =>
    bracketed(
      '{',
      list.map(({ name, variable }) => `${keyCode(name)}: ${variable}`),
    );
  const literal = literalOf(fields.filter((field) => !optional.includes(field)));
  const assignments = optional.map(({ name, variable, key }) => {
    const assignment =
      name in Object.prototype
        ? `${declarations.use('put')}(result, ${key}, ${variable})`
        : `result[${key}] = ${variable}`;
    return `if (${variable} !== undefined) ${assignment};`;
  });
  const others = [...otherKeysLoop(form, site, container, scope), ...container.checks('result')];
  // A key that is added later costs a second allocation, which two literals spare a small object.
  const [only, second] = optional;
  const isEither = only && !second && others.length === 0 && fields.length <= MAX_REPEATED_FIELDS;
  const additions = isEither ? [] : [...assignments, ...others];
  const whole = isEither ? `${only.variable} === undefined ? ${literal} : ${literalOf(fields)}` : literal;
  const isWhole = !isEither && additions.length === 0;
  const lines = [
    ...(fields.length > 0 ? ownFieldsLines(form, scope) : []),
    ...readings,
    ...(isWhole ? [] : [`const result${declarations.typed(': Fields')} = ${whole};`, ...additions]),
  ];
  const isRecord = fields.length === 0 && (form.rest !== undefined || form.patterned.length > 0);
  return container.body(declarations.use(isRecord ? 'isRecord' : 'isObject'), lines, isWhole ? literal : 'result');
}

/**
 * Only own properties count. Asking that of each would take five times as long as all the rest, while an engine settles
 * these tests once for all objects of one kind. The test for a required key is what tells it the kind.
 */
function ownFieldsLines({ fields }: ObjectForm, { declarations }: Scope): string[] {
  const ownPart = `${declarations.use('ownPart')}(input)`;
  const names = [...fields.keys()];
  if (names.some((name) => name in Object.prototype)) return [`const fields = ${ownPart};`];

  const base = declarations.use('BASE');
  const tests = names.map(
    (name, at) => `${at === 0 ? '' : at % KEYS_ON_A_LINE === 0 ? ' ||\n  ' : ' || '}${quote(name)} in ${base}`,
  );
  const required = names.find((name) => !fields.get(name)?.isOptional);
  const isPlain = `${required === undefined ? '' : `${quote(required)} in input && `}${declarations.use('isPlain')}(input)`;
  return [`const mayInherit = ${tests.join('')};`, `const fields = ${isPlain} && !mayInherit ? input : ${ownPart};`];
}

function otherKeysLoop(form: ObjectForm, site: Site, container: Container, scope: Scope): string[] {
  const { fields, rest, keys, patterned, policy } = form;
  if (!rest && patterned.length === 0 && policy === 'strip') return [];
  const { declarations } = scope;
  const put = (key: string, value: string): string => `${declarations.use('put')}(result, ${key}, ${value});`;
  const valueLines = (place: Place, key: string): string[] => [
    ...container.read(place, valueSite(site), { variable: 'value', source: 'input[key]', key: 'key' }),
    put(key, 'value'),
  ];

  const lines: string[] = [];
  if (fields.size > 0) {
    const declared = setOf([...fields.keys()], { name: `${site.words.join('')}Key`, declarations });
    lines.push(`if (${declared}.has(key)) continue;`);
  }
  const hasOthers = rest !== undefined || policy !== 'strip';
  const isMatched = patterned.map((pattern, at) => {
    const name = `name${at + 1}`;
    lines.push(`const ${name} = ${keyCall(pattern.keys, site, scope)};`);
    const test = `${name} !== ${declarations.use('REFUSED')}`;
    lines.push(block(`if (${test})`, valueLines(pattern.values, `String(${name})`)));
    return test;
  });
  if (hasOthers && isMatched.length > 0) lines.push(`if (${isMatched.join(' || ')}) continue;`);

  if (rest && keys) {
    const refused = declarations.use('REFUSED');
    const fault = container.fault('key', `'is not a valid key: ' + ${refused}.fault`);
    lines.push(`const name = ${keyCall(keys, site, scope)};`, block(`if (name === ${refused})`, [fault, 'continue;']));
    lines.push(...valueLines(rest, 'String(name)'));
  } else if (rest) lines.push(...valueLines(rest, 'key'));
  else if (policy === 'keep') lines.push(put('key', 'input[key]'));
  else if (policy === 'reject') lines.push(container.fault('key', quote('is not a declared key')));
  return [container.loop('for (const key of Object.keys(input))', lines)];
}

function valueSite({ path, words }: Site): Site {
  return { path: joinPath(path, VALUE), words: singular(words) };
}

/** The code that reads `key` as a key of some kind. */
export function keyCall(keys: Place, record: Site, scope: Scope): string {
  const site = { path: joinPath(record.path, KEY), words: [...record.words, 'Key'] };
  scope.notes.addFor(keys, site.path);
  const members = membersOf(keys.form);
  const isScalar = members.every(
    ({ kind }) => kind === 'string' || kind === 'number' || kind === 'literals' || kind === 'any',
  );
  if (!isScalar || keys.rescue) {
    scope.notes.add(site.path, 'which keys there may be');
    return `key${scope.declarations.typed(' as unknown')}`;
  }
  const reader = scope.readerOf(keys.form, site);
  return members.every(({ kind }) => kind === 'string')
    ? `${reader}(key)`
    : `${scope.declarations.use('readKey')}(${reader}, key)`;
}
