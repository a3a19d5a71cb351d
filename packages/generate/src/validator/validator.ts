import { nodesReaching, type LockedShape } from '../../../model/src/index.js';
import { formsBelow, membersOf, Notes, readWire, wordsOf } from '../../../model/src/wire/index.js';
import type { Form, Omission, Place } from '../../../model/src/wire/index.js';
import { splitName } from '../../../core/src/naming.js';
import { comment } from '../source-text.js';
import { Declarations } from './declarations.js';
import { layoutCode } from './layout.js';
import { arrayBody, tupleBody } from './lists.js';
import { keyCall, objectBody } from './objects.js';
import { readingLines } from './places.js';
import { scalarBody } from './scalars.js';
import { block, type Scope, type Site } from './scope.js';
import { triesMembers, unionBody } from './unions.js';

/** A validator as source code. */
export interface GeneratedValidator {
  /** An expression, whose value is a Standard Schema validator. */
  readonly code: string;
  /** All that the shape demands and the code does not. */
  readonly omissions: readonly Omission[];
}

/** A file may have names of its own for these, as one that imports Effect's `Array` has. */
const GLOBALS = [
  'Array',
  'Boolean',
  'Date',
  'JSON',
  'Map',
  'Math',
  'Number',
  'Object',
  'RangeError',
  'RegExp',
  'Set',
  'String',
  'URL',
];

/** The validator of an entry, as one JavaScript expression that needs nothing around it. */
export function generateValidator(entry: LockedShape, mediaType: string): GeneratedValidator {
  const declarations = new Declarations('javascript');
  const name = wordsOf(splitName(mediaType)?.name ?? 'data').join('');
  const { code, functions, omissions } = writeValidator(readWire(entry), { mediaType, name }, declarations);
  const body = [...declarations.statements(), ...functions, `return ${code};`].join('\n\n');
  const words = new Set(body.match(/\b[A-Z]\w+/g));
  const globals = `const { ${GLOBALS.filter((each) => words.has(each)).join(', ')} } = globalThis;`;
  return { code: `(${block('() =>', [globals, '', body])})()`, omissions };
}

/** The validator of a document, and the functions that it calls. The module must also hold what it adds to `declarations`. */
export function writeValidator(
  root: Place,
  { mediaType, name, payloadType }: { mediaType: string; name: string; payloadType?: string },
  declarations: Declarations,
): GeneratedValidator & { readonly functions: readonly string[] } {
  const notes = new Notes(mediaType);
  const readers = new Map<Form, { name: string; site: Site }>();
  const forms = nodesReaching([root.form], formsBelow, () => true);
  const unbounded = formsLeadingToCycles(forms);
  const trials = new Set([...forms].filter(triesMembers));
  const aboveTrials = nodesReaching([root.form], formsBelow, (form) => trials.has(form));
  const scope: Scope = {
    declarations,
    notes,
    readerOf(form, site) {
      const reader = readers.get(form) ?? { name: declarations.name(`read${site.words.join('') || 'Part'}`), site };
      readers.set(form, reader);
      return reader.name;
    },
    isUnbounded: (form) => unbounded.has(form),
    nestsTrials: (union) => membersOf(union).some((member) => aboveTrials.has(member)),
  };

  function declare(reader: string, form: Form, write: () => string[]): string {
    const [lines, own] = notes.during(write);
    const leftOut = own.map(({ path, what }) => comment(`Left out${path === '' ? '' : ` at ${path}`}: ${what}.`));
    const depth = unbounded.has(form) ? `, depth${declarations.typed(': number')}` : '';
    const unknown = declarations.typed(': unknown');
    return leftOut.join('') + block(`function ${reader}(input${unknown}${depth})${unknown}`, lines);
  }

  const site = { path: '', words: [name] };
  const isPlain =
    !root.isNullable &&
    !root.isOptional &&
    !root.rescue &&
    root.omissions.length === 0 &&
    root.form.kind !== 'any' &&
    root.form.kind !== 'union';
  const whole = isPlain ? scope.readerOf(root.form, site) : declarations.name(`readWhole${name}`);
  const onFault = (fault: string): string => `return ${declarations.use('refuse')}(${fault});`;
  const wholeBody = (): string[] => [
    ...readingLines({ place: root, site, variable: 'value', source: 'input', onFault }, scope),
    'return value;',
  ];
  const functions = isPlain ? [] : [declare(whole, root.form, wholeBody)];
  // The map grows as functions ask for others.
  for (const [form, reader] of readers)
    functions.push(declare(reader.name, form, () => bodyOf(form, reader.site, scope)));

  const refused = declarations.use('REFUSED');
  const runOf = (reader: string): string =>
    unbounded.size > 0 || trials.size > 0 ? `${declarations.use('run')}(${reader}, input)` : `${reader}(input)`;
  const tried = new Set([...trials].flatMap(membersOf));
  const layout = layoutCode(root, {
    accepts(member) {
      const reader = tried.has(member) ? readers.get(member) : undefined;
      return reader && `(input${declarations.typed(': unknown')}) => ${runOf(reader.name)} !== ${refused}`;
    },
    acceptsKey(keys) {
      const known = readers.get(keys.form);
      return known
        ? `(key${declarations.typed(': string')}) => ${keyCall(keys, known.site, { ...scope, notes: new Notes(mediaType) })} !== ${refused}`
        : '() => true';
    },
  });
  const value = payloadType === undefined ? 'value' : `value: value as ${payloadType}`;
  const validate = block(`validate(input${declarations.typed(': unknown')})`, [
    `const value = ${runOf(whole)};`,
    `return value === ${refused} ? { issues: ${declarations.use('issuesOf')}(${refused}.fault) } : { ${value} };`,
  ]);
  const standard = block("'~standard':", [
    'version: 1,',
    "vendor: 'mediatyped',",
    `${validate},`,
    `layout: () => ${layout},`,
  ]);
  return { code: block('', [`${standard},`]).trimStart(), functions, omissions: notes.all };
}

function bodyOf(form: Form, site: Site, scope: Scope): string[] {
  switch (form.kind) {
    case 'object':
      return objectBody(form, site, scope);
    case 'array':
      return arrayBody(form, site, scope);
    case 'tuple':
      return tupleBody(form, site, scope);
    case 'union':
      return unionBody(form, site, scope);
    case 'any':
    case 'never':
    case 'literals':
    case 'boolean':
    case 'number':
    case 'string':
    case 'date': {
      const omit = (what: string): void => scope.notes.add(site.path, what);
      return scalarBody(form, { name: site.words.join(''), declarations: scope.declarations, omit });
    }
  }
}

/** What is left when forms with nothing below them are taken away, again and again. */
function formsLeadingToCycles(forms: ReadonlySet<Form>): Set<Form> {
  const waiting = new Map([...forms].map((form) => [form, new Set(formsRead(form))]));
  const parents = new Map([...forms].map((form): [Form, Form[]] => [form, []]));
  for (const [form, below] of waiting) for (const child of below) parents.get(child)?.push(form);
  const bounded = new Set([...forms].filter((form) => waiting.get(form)?.size === 0));
  for (const form of bounded) {
    for (const parent of parents.get(form) ?? []) {
      if (waiting.get(parent)?.delete(form) && waiting.get(parent)?.size === 0) bounded.add(parent);
    }
  }
  return new Set([...forms].filter((form) => !bounded.has(form)));
}

/** A union with a member that takes anything is not read at all. */
function formsRead(form: Form): readonly Form[] {
  return membersOf(form).some(({ kind }) => kind === 'any') ? [] : formsBelow(form);
}
