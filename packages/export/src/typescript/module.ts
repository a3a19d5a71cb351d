import { comment, Declarations, TypeWriter, writeValidator } from '../../../generate/src/index.js';
import { quote } from '../../../model/src/index.js';
import { partsOf, readWire, type Form, type Omission } from '../../../model/src/wire/index.js';
import { refuseClashes, type Contract } from '../contract.js';
import { SIGNATURE, type Output } from '../output.js';

const IMPORTS = "import { asMediaType, type MediaType } from 'mediatyped';";

const VALIDATOR_TYPE = `/** A synchronous Standard Schema validator, from what travels to what readers get. */
export interface GeneratedValidator<Wire, Payload> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'mediatyped';
    readonly types?: { readonly input: Wire; readonly output: Payload } | undefined;
    readonly validate: (
      input: unknown,
    ) =>
      | { readonly value: Payload; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };
    /** The keys that it declares, for a chain of versions. */
    readonly layout: () => unknown;
  };
}`;

interface Written {
  readonly types: readonly string[];
  readonly values: readonly string[];
  readonly omissions: readonly Omission[];
}

/** One module that needs no library, with a type, a validator and a constant for each media type. */
export function writeTypeScript(contracts: readonly Contract[]): Output {
  refuseClashes(contracts, 'name');
  const declarations = new Declarations(
    'typescript',
    contracts.flatMap(({ name }) => [name, `${name}Schema`]),
  );
  const written = contracts.map((contract) => writeContract(contract, declarations));
  // The types come first, since they are what people open the file for.
  const statements = [
    IMPORTS,
    ...written.flatMap(({ types }) => types),
    VALIDATOR_TYPE,
    ...declarations.statements(),
    ...written.flatMap(({ values }) => values),
  ];
  const text = contracts.length > 0 ? statements.join('\n\n') : 'export {};';
  return {
    files: new Map([['media-types.ts', `${comment(SIGNATURE)}${text}\n`]]),
    omissions: written.flatMap(({ omissions }) => omissions),
  };
}

function writeContract({ mediaType, entry, name }: Contract, declarations: Declarations): Written {
  const root = readWire(entry);
  const parts = partsOf(root);
  const isWhole = !root.isNullable && !root.isOptional && !root.rescue;
  if (isWhole) parts.set(root.form, { name: '', path: '' });

  const names = { input: new Map<Form, string>(), output: new Map<Form, string>(isWhole ? [[root.form, name]] : []) };
  const types = new TypeWriter(root.form, 'generated', (form, side) => {
    const part = parts.get(form);
    if (!part) return undefined;
    const known = names[side].get(form) ?? declarations.name(`${name}${part.name}${side === 'input' ? 'Input' : ''}`);
    names[side].set(form, known);
    return known;
  });
  const [payload, wire] = [types.place(root, 'output'), types.place(root, 'input')];
  // Only the names of versions are promised, so the parts stay inside.
  const declared = types.declarations().map(({ name: own, text }) => (own === name ? `export ${text}` : text));

  const { code, functions, omissions } = writeValidator(root, { mediaType, name, payloadType: name }, declarations);
  const text = quote(mediaType);
  return {
    types: [...(payload === name ? [] : [`export type ${name} = ${payload};`]), ...declared],
    values: [
      ...functions,
      `export const ${name}Schema: GeneratedValidator<${wire}, ${name}> = ${code};`,
      `${comment('mediatyped-ignore no-literal-media-type')}export const ${name}: MediaType<${text}, ${name}, ${wire}> = /* @__PURE__ */ asMediaType(${text}, ${name}Schema);`,
    ],
    omissions,
  };
}
