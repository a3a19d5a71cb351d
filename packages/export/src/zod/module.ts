import { comment, TypeWriter, type Side } from '../../../generate/src/index.js';
import { nodesReaching, quote } from '../../../model/src/index.js';
import { refuseClashes, type Contract } from '../contract.js';
import { SIGNATURE, type Omission, type Output } from '../output.js';
import { formsBelow, Notes, partsOf, readWire, type Form } from '../../../model/src/wire/index.js';
import { declarationsOf } from './declarations.js';
import { UnionOrder } from './union-order.js';
import { commentsOn, ValidatorWriter } from './validator-writer.js';

const IMPORTS = "import { asMediaType } from 'mediatyped';\nimport { z } from 'zod';";
const DATE = `/** A reader is given the text that JSON makes of a date, and a writer the date itself. */
const date = z.union([z.date(), z.iso.datetime({ offset: true })]).pipe(z.coerce.date());`;

/** What the media types of one file share. */
interface Module {
  readonly names: Set<string>;
  usesDate: boolean;
}

/** One module, with a validator and a constant for each media type. */
export function writeZod(contracts: readonly Contract[]): Output {
  refuseClashes(contracts, 'name');
  const module = { names: new Set(contracts.flatMap(({ name }) => [name, `${name}Schema`])), usesDate: false };
  const written = contracts.map((contract) => writeContract(contract, module));
  const statements = [
    contracts.length > 0 ? IMPORTS : 'export {};',
    ...(module.usesDate ? [DATE] : []),
    ...written.flatMap(({ statements: own }) => own),
  ];
  return {
    files: new Map([['media-types.ts', `${comment(SIGNATURE)}${statements.join('\n\n')}\n`]]),
    omissions: written.flatMap(({ omissions }) => omissions),
  };
}

function writeContract(
  { mediaType, entry, name }: Contract,
  module: Module,
): { statements: string[]; omissions: Omission[] } {
  const root = readWire(entry);
  const parts = partsOf(root);
  const { order, annotated } = declarationsOf(root.form, (form) => parts.has(form));
  // A type can only be stated on a constant of its own.
  if (annotated.has(root.form) && !parts.has(root.form)) parts.set(root.form, { name: '', path: '' });

  const typeNames = namer(module, (form) => `${name}${parts.get(form)?.name || 'Data'}`);
  const inputNames = namer(module, (form) => `${typeNames(form)}Input`);
  const constantNames = namer(module, (form) => typeNames(form).replace(/^./, (first) => first.toLowerCase()));
  const types = new TypeWriter(root.form, 'zod', (form: Form, side: Side) =>
    parts.has(form) ? (side === 'input' ? inputNames : typeNames)(form) : undefined,
  );

  const notes = new Notes(mediaType);
  const positions = new Map(order.map((form, position) => [form, position]));
  const referred = new Set<Form>();
  let position = Infinity;
  const writer = new ValidatorWriter({
    notes,
    unions: new UnionOrder(nodesReaching([root.form], formsBelow, () => true)),
    isAnnotated: (form) => annotated.has(form),
    date: () => ((module.usesDate = true), 'date'),
    referTo(form) {
      if (!parts.has(form)) return undefined;
      referred.add(form);
      const isDeclared = (positions.get(form) ?? order.length) < position;
      return isDeclared ? constantNames(form) : `z.lazy(() => ${constantNames(form)})`;
    },
  });

  const [whole, wholeNotes] = notes.during(() => writer.place(root, ''));
  const constants: { position: number; text: string }[] = [];
  for (const form of referred) {
    const { path = '' } = parts.get(form) ?? {};
    position = positions.get(form) ?? order.length;
    const [code, own] = notes.during(() => writer.define(form, path));
    const type = annotated.has(form)
      ? `: z.ZodType<${types.refer(form, 'output')}, ${types.refer(form, 'input')}>`
      : '';
    constants.push({ position, text: `${commentsOn(path, own)}const ${constantNames(form)}${type} = ${code};` });
  }

  const statements = [
    ...types.declarations().map(({ text }) => text),
    ...constants.sort((left, right) => left.position - right.position).map(({ text }) => text),
    `${commentsOn('', wholeNotes)}export const ${name}Schema = ${whole};`,
    `${comment('mediatyped-ignore no-literal-media-type')}export const ${name} = asMediaType(${quote(mediaType)}, ${name}Schema);`,
  ];
  return { statements, omissions: notes.all };
}

/** Names each form once. These names are not exported, so one that is taken just gets a number. */
function namer({ names }: Module, wantedFor: (form: Form) => string): (form: Form) => string {
  const given = new Map<Form, string>();
  return (form) => {
    let name = given.get(form);
    if (name !== undefined) return name;
    name = wantedFor(form);
    for (let number = 2; names.has(name); number++) name = `${wantedFor(form)}_${number}`;
    names.add(name);
    given.set(form, name);
    return name;
  };
}
