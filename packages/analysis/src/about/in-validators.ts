import type ts from 'typescript';
import { mergeNotes } from '../../../model/src/about/index.js';
import { isWrapper } from '../evaluate/literals.js';
import type { CallValue, Value } from '../evaluate/value.js';
import type { TypeScript } from '../host.js';
import { valueOf, type Reader } from '../validators/reader.js';
import type { Sketch } from '../validators/sketch.js';
import { isJustNamed, labelFrom, labelInOptions, noteInComment, remarked, type Label } from './remarks.js';

/** The calls that are given a text, and what that text is. */
const TEXTS = new Map([
  ['describe', 'description'],
  ['description', 'description'],
  ['title', 'title'],
]);
/** The calls that are given an object of such texts. */
const TAKES_LABEL = /^(?:meta|metadata|register|openapi|configure|annotations|annotate|annotateKey)$/;
/** Their arguments may be such calls, as in valibot's `pipe(string(), description('…'))`. */
const TAKES_ACTIONS = /^(?:pipe|pipeAsync|check|with)$/;
/** The libraries whose constructors end in options, and those of them that are given data instead. */
const WITH_OPTIONS = ['zod', 'typebox'];
const TAKES_DATA = /^(?:enum|nativeEnum|Enum|Const|_?default|prefault|catch)$/;
const NAMING_KEYS = ['id', '$id', 'identifier'];

/** Adds what the call that made a validator says of it, and the name and the comment of the constant that holds it. */
export function withRemarks(reader: Reader, value: Value, sketch: Sketch): Sketch {
  if (value.kind === 'array') {
    // Arktype's `['string', '@', '…']`.
    const [, operator, given] = value.elements.map(valueOf);
    const isLabelled = given && operator?.kind === 'constant' && operator.value === '@';
    return isLabelled ? remarked(sketch, labelIn(given, 'description')) : sketch;
  }
  if (value.kind !== 'call') return sketch;
  const { ts } = reader.host;
  const labels = labelsInCall(reader, value);
  const holder = holderOf(ts, value.node);
  const constant = holder && ts.isVariableDeclaration(holder) && !ts.findAncestor(holder, ts.isFunctionLike) && holder;
  const note = mergeNotes(...labels, constant ? noteInComment(ts, constant) : undefined);
  // `const BillTo = Address.describe('…')` is still an address.
  const implied = constant && !isJustNamed(sketch) ? typeNameOf(ts, constant) : undefined;
  return remarked(sketch, { ...note, name: labels.find(({ name }) => name)?.name ?? implied });
}

/** The node that an expression is the whole value of. */
export function holderOf(ts: TypeScript, expression: ts.Node): ts.Node | undefined {
  return ts.findAncestor(expression.parent, (node) => !isWrapper(ts, node));
}

/** `addressSchema` is the validator of an `Address`. */
function typeNameOf(ts: TypeScript, { name }: ts.VariableDeclaration): string | undefined {
  const stem = ts.isIdentifier(name) ? name.text.replace(/_?(?:schema|validator)$/i, '') : '';
  return stem === '' ? undefined : stem.charAt(0).toUpperCase() + stem.slice(1);
}

/** The last to be applied comes first. */
function labelsInCall(reader: Reader, call: CallValue): Label[] {
  const name = reader.namedCall(call)?.name ?? '';
  if (TAKES_ACTIONS.test(name)) {
    return call.args
      .map(valueOf)
      .flatMap((action) => (action.kind === 'call' ? labelsInAction(reader, action) : []))
      .reverse();
  }
  const hasOptions = reader.libraryOf(call)?.packages.some((each) => WITH_OPTIONS.includes(each));
  const last = valueOf(call.args.at(-1));
  const own = labelsInAction(reader, call);
  return own.length === 0 && hasOptions && !TAKES_DATA.test(name) ? [labelInOptions(last, ['$id'])] : own;
}

function labelsInAction(reader: Reader, call: CallValue): Label[] {
  const name = reader.namedCall(call)?.name ?? '';
  const key = TEXTS.get(name);
  return key !== undefined || TAKES_LABEL.test(name) ? call.args.map((each) => labelIn(valueOf(each), key)) : [];
}

/** An object of texts, or one text that goes under `key`. */
function labelIn(given: Value, key: string | undefined): Label {
  if (given.kind === 'constant') return labelFrom((asked) => asked === key && given.value);
  return labelInOptions(given, NAMING_KEYS);
}
