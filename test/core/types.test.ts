import ts from 'typescript';
import { expect, test } from 'vitest';
import { createProject, type Project } from '../support/project.js';

const shared = `
import * as v from 'valibot';
import { z } from 'zod';
import { type MediaType, mediaTypeDef, payload } from 'mediatyped';
export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export declare function typeOf<A>(value: A): { is<B>(...same: Same<A, B> extends true ? [] : [actual: A]): void };
export const define = mediaTypeDef.withDefaults({ namespace: 'lab' });
export const Raw = z.object({ value: z.number() });
export const Stamp = v.object({ at: v.pipe(v.string(), v.transform((text) => new Date(text))) });
export interface Reading { value: number; unit: 'K' | 'C'; range?: [number, number] }
export const V1 = define({ name: 'reading', version: 1, schema: Raw });
export const V2 = define({ name: 'reading', version: 2, schema: payload<Reading>() });
export const List = define({ name: 'readings', version: 1, schema: z.array(Raw) });
export const Stamped = define({ name: 'stamp', version: 1, schema: Stamp });
export const of = <T>() => define({ name: 'any', version: 1, schema: payload<T>() });
export declare const plain: MediaType;
`;

const imports = `import { asMediaType, connect, defineStep, defineWorkflow, getMediaType, inputSlot, type InputSlot,
isMediaType, jsonListReader, jsonListWriter, jsonReader, jsonWriter, type MediaType, mediaTypeDef, MediaTypes, outputSlot,
type OutputSlot, payload, type PayloadOf, runStep, runWorkflow, type Step, toManifest, type TypedBlob, type WireOf,
versionChain, type Workflow, withMediaType } from 'mediatyped';
import { offerVersions, readBody } from 'mediatyped/http';
import { z } from 'zod';
import { define, List, of, plain, Raw, type Reading, Stamp, Stamped, typeOf, V1, V2 } from './shared.js';
`;

// A line that must fail ends in the part of the compiler's message that it must show. Every other line must compile.
// After `first line:`, that part must be in the message's first line.
const cases = {
  definitions: `
typeOf(V1).is<MediaType<'application/vnd.pinexq.lab.reading.v1+json', { value: number }>>();
typeOf(V1).is<string>(); // error: Expected 1 arguments
typeOf(Stamped).is<MediaType<'application/vnd.pinexq.lab.stamp.v1+json', { at: Date }, { at: string }>>();
typeOf(define.withDefaults({ vendor: 'acme' }).withDefaults({ suffix: 'xml' })({ name: 'a', version: 3, namespace: 'n' })).is<MediaType<'application/vnd.acme.n.a.v3+xml'>>();
typeOf(define({ name: 'a', version: 1, frozen: true, schema: payload<Date, string>() })).is<MediaType<'application/vnd.pinexq.lab.a.v1+json', Date, string>>();
typeOf(asMediaType('application/geo+json', Raw)).is<MediaType<'application/geo+json', { value: number }>>();
typeOf(MediaTypes.SIREN).is<MediaType<'application/siren+json'>>();
declare const text: string, count: number;
typeOf(define({ name: text + '-reading', version: count })).is<MediaType<\`application/vnd.pinexq.lab.\${string}.v\${number}+json\`>>();
define({ name: \`reading-\${text}\`, version: 9007199254740991, vendor: text, suffix: 'mp4' });
define({ name: 'SensorReading', version: 1 }); // error: name 'SensorReading' must start with a lower-case letter
define({ name: 'sensor.reading', version: 1 }); // error: name 'sensor.reading' must
define({ name: '2sensors', version: 1 }); // error: name '2sensors' must
define({ name: '', version: 1 }); // error: name '' must
define({ name: 'a-long-name-for-a-café', version: 1 }); // error: name 'a-long-name-for-a-café' must
define({ name: count ? 'good' : 'Bad', version: 1 }); // error: name 'Bad' must
define({ name: 'a', version: 1, vendor: 'Acme Inc.' }); // error: vendor 'Acme Inc.' must
define({ name: 'a', version: 1, suffix: 'json-ld' }); // error: suffix 'json-ld' must
define.withDefaults({ namespace: 'My_Project' }); // error: namespace 'My_Project' must
define({ name: 'a', version: 0 }); // error: version 0 must be a whole number, 1 or more
define({ name: 'a', version: -1 }); // error: version -1 must
define({ name: 'a', version: 1.5 }); // error: version 1.5 must
define({ name: 'a', version: 1e20 }); // error: version 100000000000000000000 must
define({ name: 'a', version: '1' }); // error: version '1' must
define({ name: 'a', version: 1, vendr: 'x' }); // error: Did you mean to write 'vendor'
define({ name: 'a', version: 1, schema: { value: 1 } }); // error: 'value' does not exist
mediaTypeDef({ name: 'a', version: 1 }); // error: Property 'namespace' is missing
const written: MediaType = 'application/json'; // error: is not assignable to type 'MediaType
const claimed: MediaType<'application/vnd.acme.lab.a.v1+json'> = define({ name: 'a', version: 1 }); // error: vnd.pinexq.lab.a.v1
const invented: MediaType<string, Reading> = define({ name: 'a', version: 1 }); // error: 'unknown' is not assignable
const borrowed: MediaType<string, Reading> = asMediaType('a/b'); // error: 'unknown' is not assignable
const assumed: typeof V1 = asMediaType(text, Raw); // error: is not assignable
export class Report { static readonly mediaType = define({ name: 'report', version: 1 }); private constructor(public total: number) {} }
typeOf(getMediaType(Report)).is<MediaType<'application/vnd.pinexq.lab.report.v1+json', Report>>();
typeOf(define({ name: 'report', version: 2, schema: Report })).is<MediaType<'application/vnd.pinexq.lab.report.v2+json', Report>>();
define({ name: 'a', version: 1, schema: payload }); // error: is not assignable to type 'Schema
@withMediaType(define({ name: 'note', version: 1 })) class Note { text = '' }
typeOf(getMediaType(Note)).is<MediaType<string, Note>>();
typeOf(define({ name: 'note', version: 2, schema: Note })).is<MediaType<'application/vnd.pinexq.lab.note.v2+json', Note>>();
if (isMediaType(text, V1)) typeOf(text).is<typeof V1>();
export const exported = [mediaTypeDef, define.withDefaults({ vendor: 'acme' }), payload<Reading>(), getMediaType(Report), MediaTypes] as const;
`,
  connections: `
function wire<M extends MediaType>(from: OutputSlot<M>, to: InputSlot<M>) { return connect(from, to); }
declare const either: typeof V1 | typeof V2;
const [narrow, wide] = [of<{ a: 1; b: 2 }>(), of<{ a: 1 }>()];
connect(outputSlot(V1), inputSlot(V1, { reader: jsonReader(Raw) }));
connect(outputSlot(narrow), inputSlot(wide));
connect(outputSlot(V2) as any, inputSlot(V1));
connect(outputSlot(V2) as never, inputSlot(V1));
connect(outputSlot(V2), inputSlot(V1) as any);
connect(outputSlot(V2 as any), inputSlot(V1));
connect(outputSlot(V2), inputSlot(V1 as any));
wire(outputSlot(V2, { writer: jsonWriter() }), inputSlot(V2));
wire(outputSlot(narrow), inputSlot(wide));
connect(outputSlot(V2), inputSlot(V1)); // error: "application/vnd.pinexq.lab.reading.v1+json"' is not assignable to type '"application/vnd.pinexq.lab.reading.v2+json"
wire(outputSlot(V2), inputSlot(V1)); // error: reading.v2+json
connect(outputSlot(wide), inputSlot(narrow)); // error: Property 'b' is missing
wire(outputSlot(wide), inputSlot(narrow)); // error: Property 'b' is missing
connect(outputSlot(define({ name: 'a', version: 1, suffix: 'xml' })), inputSlot(define({ name: 'a', version: 1 }))); // error: a.v1+xml
connect(outputSlot(V1), inputSlot(MediaTypes.JSON)); // error: "application/json"
connect(outputSlot(either), inputSlot(V1)); // error: reading.v2+json
connect(outputSlot(V1), inputSlot(either)); // error: reading.v2+json
connect(outputSlot(plain), inputSlot(MediaTypes.CSV)); // error: InputAccepting<string
connect(outputSlot(MediaTypes.CSV), inputSlot(plain)); // error: InputAccepting<"text/csv"
wire(outputSlot(plain), inputSlot(MediaTypes.CSV)); // error: "text/csv"
connect(inputSlot(V1), outputSlot(V1)); // error: parameter of type 'OutputSlot<
connect(outputSlot(V1, { collection: true }), inputSlot(V1, { collection: { min: 1 } }));
connect(outputSlot(V1), inputSlot(V1, { collection: true }));
connect(outputSlot(V1, { collection: true }), inputSlot(V1)); // error: 'isCollection' are incompatible
export const exported = [inputSlot(V1), outputSlot(V2, { collection: true }), wire, connect(outputSlot(V1), inputSlot(V1))] as const;
`,
  'readers and writers': `
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Tree { children: Tree[]; pair: [1, 'a']; note?: string; extra: unknown }
inputSlot(of<Json>(), { reader: jsonReader() });
inputSlot(of<Tree>(), { reader: jsonReader() });
inputSlot(List, { reader: jsonListReader() });
inputSlot(List, { reader: jsonListReader(Raw) });
inputSlot(Stamped, { reader: jsonReader(Stamp) });
inputSlot(V1, { reader: async (text) => ({ value: text.length }) });
inputSlot(MediaTypes.PNG, { reader: (bytes) => typeOf(bytes).is<Uint8Array>() });
inputSlot(MediaTypes.SVG, { reader: (text) => typeOf(text).is<string>() });
inputSlot(asMediaType('Application/JSON; a=b'), { reader: (text) => typeOf(text).is<string>() });
inputSlot(plain, { reader: (content) => typeOf(content).is<string | Uint8Array>() });
inputSlot(Stamped, { reader: jsonReader() }); // error: give the reader a validator
inputSlot(of<{ list: { at: Date }[] }>(), { reader: jsonReader() }); // error: give the reader a validator
inputSlot(of<{ total(): number }>(), { reader: jsonReader() }); // error: give the reader a validator
inputSlot(of<{ count?: bigint }[]>(), { reader: jsonListReader() }); // error: give the reader a validator
inputSlot(V1, { reader: jsonListReader() }); // error: "a JSON array"
inputSlot(V1, { reader: jsonListReader(Raw) }); // error: Property 'value' is missing
inputSlot(V2, { reader: jsonReader(Raw) }); // error: Property 'unit' is missing
inputSlot(MediaTypes.PNG, { reader: jsonReader() }); // error: is not assignable to type 'string'
inputSlot(V1, { raeder: jsonReader() }); // error: 'raeder' does not exist
outputSlot(Stamped, { writer: jsonWriter(Stamp) });
outputSlot(List, { writer: jsonListWriter(Raw) });
outputSlot(V2, { writer: (reading) => reading.unit });
outputSlot(Stamped, { writer: (stamp: { at: Date }) => '' }); // error: 'string' is not assignable to type 'Date'
outputSlot(V1, { writer: jsonListWriter() }); // error: readonly unknown[]
outputSlot(MediaTypes.PNG, { writer: jsonWriter() }); // error: Uint8Array
export const exported = [jsonReader(), jsonListReader(Raw), jsonWriter(Stamp)] as const;
`,
  steps: `
const name = 'step';
const [v1In, v2In] = [inputSlot(V1, { reader: jsonReader(Raw) }), inputSlot(V2, { reader: jsonReader() })];
const [v1, v2] = [outputSlot(V1, { writer: jsonWriter() }), outputSlot(V2, { writer: jsonWriter() })];
const list = outputSlot(List, { writer: jsonListWriter() });
export const up = defineStep({ name: 'up', inputs: { v1In }, outputs: { v2 }, run: ({ v1In }) => ({ v2: { ...v1In, unit: 'K' } }) });
defineStep({ name, inputs: {}, outputs: { v2 }, run: async () => ({ v2: { value: 1, unit: 'K', range: [0, 1] } }) });
defineStep({ name, inputs: {}, outputs: { out: outputSlot(V2, { writer: (v) => v.unit }) }, run() { return { out: { value: 1, unit: 'C' } }; } });
defineStep({ name, inputs: { a: inputSlot(Stamped, { reader: jsonReader(Stamp) }) }, outputs: { a: outputSlot(Stamped, { writer: jsonWriter() }) }, run: ({ a }) => ({ a: { at: a.at.toISOString() } }) });
defineStep({ name, inputs: { a: inputSlot(MediaTypes.CSV, { reader: (text) => text.split(',') }) }, outputs: { a: outputSlot(MediaTypes.CSV, { writer: (cells: string[]) => cells.join() }) }, run: ({ a }) => ({ a }) });
defineStep({ name, inputs: { a: inputSlot(V1, { collection: true }), b: inputSlot(MediaTypes.JSON, { reader: jsonReader() }) }, outputs: {}, run: (all, { signal }) => { typeOf([all.a, all.b, signal] as const).is<readonly [TypedBlob<typeof V1>[], unknown, AbortSignal]>(); } });
defineStep({ name, inputs: {}, outputs: { a: outputSlot(V1) }, run: () => ({ a: new File([], 'a.json') }) });
defineStep({ name, inputs: { v2In }, outputs: { a: outputSlot(of<Record<string, unknown>>(), { writer: jsonWriter() }), b: outputSlot(MediaTypes.JSON, { writer: jsonWriter() }) }, run: ({ v2In }) => ({ a: { ...v2In, 1: 1 }, b: v2In }) });
class Ping {}
const ping = outputSlot(of<Ping>(), { writer: jsonWriter() });
defineStep({ name, inputs: { v1In }, outputs: { ping, a: outputSlot(of<object>(), { writer: jsonWriter() }) }, run: ({ v1In }) => ({ ping: {}, a: v1In }) });
defineStep({ name, inputs: { v1In }, outputs: { ping }, run: ({ v1In }) => ({ ping: v1In }) }); // error: has the property 'value'
const union = outputSlot(of<{ ok: true; value: 1 } | { ok: false; why: string }>(), { writer: jsonWriter() });
defineStep({ name, inputs: { v1In }, outputs: { union }, run: ({ v1In }) => ({ union: v1In.value ? { ok: true, value: 1 } : { ok: false, why: '' } }) });
defineStep({ name, inputs: {}, outputs: { union }, run: () => ({ union: { ok: true, value: 1, why: '' } }) }); // error: has the property 'why'
defineStep({ name, inputs: { v2In }, outputs: { v1 }, run: ({ v2In }) => ({ v1: v2In }) }); // error: output 'v1' has the property 'unit', which its media type lacks
defineStep({ name, inputs: { v1In }, outputs: { v1 }, run: async ({ v1In }) => ({ v1: { ...v1In, unit: 'K' } }) }); // error: has the property 'unit'
defineStep({ name, inputs: { v2In }, outputs: { list }, run: ({ v2In }) => ({ list: [v2In] }) }); // error: has the property 'unit'
defineStep({ name, inputs: { v2In }, outputs: { a: outputSlot(V1, { writer: jsonWriter(), collection: true }) }, run: ({ v2In }) => ({ a: [v2In] }) }); // error: has the property 'unit'
defineStep({ name, inputs: { v1In }, outputs: { v1 }, run: ({ v1In }) => ({ v1: v1In, more: 1 }) }); // error: the step has no output 'more'
defineStep({ name, inputs: { v1In }, outputs: { v1, v2 }, run: ({ v1In }) => ({ v1: v1In }) }); // error: Property 'v2' is missing
defineStep({ name, inputs: {}, outputs: { v1 }, run: () => ({ v1: { value: '1' } }) }); // error: is not assignable to type 'number'
defineStep({ name, inputs: { a: inputSlot(V2) }, outputs: { a: outputSlot(V1) }, run: ({ a }) => ({ a }) }); // error: reading.v1+json
defineStep({ name, inputs: { v1 }, outputs: {}, run() {} }); // error: '~yields'
export const sink = defineStep({ name: 'sink', inputs: { v2In }, outputs: {}, run: async () => {} });
export const result = await runStep(up, { v1In: new Blob([]) });
await runStep(sink, { v2In: result.v2 });
await runStep(up, { v1In: result.v2 }); // error: reading.v1+json
await runStep(up, {}); // error: Property 'v1In' is missing
const steps: Step[] = [up, sink, defineStep({ ...up, name: 'again' })];
export const workflow = defineWorkflow({ name, steps: [up, sink], connections: [connect(up.outputs.v2, sink.inputs.v2In)] });
export const outputs = await runWorkflow(workflow, { up: { v1In: new Blob([]) } });
typeOf(outputs.up.v2).is<TypedBlob<typeof V2>>();
await runWorkflow(workflow, { up: { v1In: result.v2 } }); // error: reading.v1+json
await runWorkflow(workflow, { down: {} }); // error: 'down' does not exist
export const manifests = [toManifest(up), toManifest(workflow)] as const;
`,
  'errors at a glance': `
declare const v2: TypedBlob<typeof V2>;
const step = defineStep({ name: 'step', inputs: { one: inputSlot(V1), many: inputSlot(V1, { collection: true }) }, outputs: {}, run() {} });
runStep(step, { one: v2, many: [] }); // first line: "expected application/vnd.pinexq.lab.reading.v1+json but got application/vnd.pinexq.lab.reading.v2+json"
runStep(step, { one: new Blob(), many: [v2] }); // first line: reading.v1+json but got application/vnd.pinexq.lab.reading.v2+json"
runWorkflow(defineWorkflow({ name: 'all', steps: [step], connections: [] }), { step: { one: v2 } }); // first line: reading.v1+json but got application/vnd.pinexq.lab.reading.v2+json"
connect(outputSlot(V2), inputSlot(V1)); // first line: reading.v1+json but got application/vnd.pinexq.lab.reading.v2+json"
inputSlot(V2, { reader: jsonReader(Raw) }); // first line: "the reader's result lacks 'unit', which application/vnd.pinexq.lab.reading.v2+json requires"
inputSlot(V1, { reader: async (text) => ({ value: text }) }); // first line: the reader's result has another type at 'value' than application/vnd.pinexq.lab.reading.v1+json requires
inputSlot(V1, { reader: jsonReader(Raw.partial()) }); // first line: lacks 'value'
inputSlot(V1, { reader: jsonListReader(Raw) }); // first line: the reader's result has another type than
interface Order { id: string; lines?: { item: { sku: string; at: Date }; parent?: Order }[] }
inputSlot(of<Order>(), { reader: () => ({ id: '', lines: [{ item: { at: new Date() } }] }) }); // first line: lacks 'lines[].item.sku'
inputSlot(of<Order>(), { reader: () => ({ id: '', lines: [{ item: { sku: '', at: '' } }] }) }); // first line: another type at 'lines[].item.at'
interface Loop { next: Loop; value: string }
inputSlot(of<{ next: Loop; value: number }>(), { reader: () => ({}) as Loop }); // first line: another type at 'value'
inputSlot(Stamped, { reader: jsonReader() }); // first line: give the reader a validator
inputSlot(V1, { reader: Raw }); // first line: a validator is not a reader: pass jsonReader(validator)
outputSlot(V1, { writer: Raw }); // first line: a validator is not a writer
outputSlot(V1, { writer: jsonWriter(Raw.extend({ unit: z.string() })) }); // first line: reading.v1+json lacks 'unit', which the writer requires
defineStep({ name: 'step', inputs: {}, outputs: { a: outputSlot(V1, { writer: jsonWriter() }) }, run: async () => ({ a: { value: '1' } }) }); // error: 'a.value'
`,
  'generic callers': `
export const read = <P>(type: MediaType<'a/b+json', P>, schema: z.ZodType<P>) => inputSlot(type, { reader: jsonReader(schema) });
const cast = <M extends MediaType>(type: M) => inputSlot(type, { reader: (content) => content as PayloadOf<M> });
const given = <Reader extends (text: string) => { value: number }>(reader: Reader) => inputSlot(V1, { reader });
export const write = <P>(type: MediaType<'a/b+json', P>) => outputSlot(type, { writer: jsonWriter() });
const run = <Given extends Blob>(step: Step, a: Given) => runStep(step, { a });
export const chain = <P>(type: MediaType<'a/b+json', P>, schema: z.ZodType<P>) => versionChain(type, schema);
const forward = <S extends Step>(step: S, blobs: Parameters<typeof runStep<S['inputs'], S['outputs']>>[1]) => runStep(step, blobs);
const forwardAll = <W extends Workflow>(all: W, blobs: Parameters<typeof runWorkflow<W['steps'][number]>>[1]) => runWorkflow(all, blobs);
declare function parser<T>(): (text: string) => T;
inputSlot<typeof V1, (text: string) => { value: number }, true>(V1, { reader: parser(), collection: true });
`,
  chains: `
const Two = Raw.extend({ unit: z.enum(['K', 'C']) }), Three = Two.extend({ at: z.string().transform((text) => new Date(text)).optional() });
const R2 = define({ name: 'reading', version: 2, schema: Two }), R3 = define({ name: 'reading', version: 3, schema: Three });
const start = versionChain(V1, Raw);
export const chain = start.next(R2, Two, { up: (old) => ({ ...old, unit: 'C' }), down: async ({ value }) => ({ value }) }).next(R3, Three);
start.next(R2, Two, { up: async (old) => ({ ...old, unit: 'C' }) });
start.next(R2, Two); // first line: v1 data is not valid v2 data as it is: give an up converter
start.next(R2, Two, { down: false }); // error: v1 data is not valid v2 data as it is: give an up converter
const Loose = Raw.partial(), R4 = define({ name: 'reading', version: 4, schema: Loose });
start.next(R4, Loose); // first line: v4 data is not valid v1 data as it is: give a down converter, or down: false
start.next(R4, Loose, { up: (old) => old }); // error: give a down converter, or down: false
start.next(R2, Two, { up: (old) => old }); // error: Property 'unit' is missing
start.next(R4, Loose, { down: (newer) => newer }); // error: 'undefined' is not assignable to type 'number'
start.next(R4, Loose, { down: false, dwon: false }); // error: 'dwon' does not exist
versionChain(R2, Raw); // first line: the validator's output lacks 'unit', which application/vnd.pinexq.lab.reading.v2+json requires
chain.next(R4, payload<{}>(), { down: false }); // first line: a chain needs a Standard Schema validator
chain.next(R4, Loose, { up: ({ at }) => ({ value: at?.getTime() }), down: () => ({ value: 1, unit: 'K', at: '' }) });
typeOf(await chain.read(new Blob())).is<PayloadOf<typeof R3>>();
typeOf(await chain.write({ value: 1, unit: 'K', at: '' }, V1)).is<TypedBlob<typeof V1>>();
chain.write({ value: 1, unit: 'K', at: new Date() }, V1); // error: 'Date' is not assignable to type 'string'
chain.write({ value: 1, unit: 'K', more: 1 }, V1); // error: has the property 'more'
chain.write({ value: 1, unit: 'K' }, R4); // error: reading.v4+json
start.next(R4, Loose, { down: false }).write({}, R4);
start.next(R4, Loose, { down: false }).write({}, V1); // error: reading.v1+json
export const step = chain.step(V1, R3);
typeOf(step.name).is<'reading-v1-to-v3'>();
connect(outputSlot(V1), step.inputs.from);
connect(step.outputs.to, inputSlot(R2)); // first line: reading.v2+json but got application/vnd.pinexq.lab.reading.v3+json
const body = await readBody(new Response(), chain.inputs);
if (body.ok) typeOf([body.version, body.payload] as const).is<readonly [1 | 2 | 3, PayloadOf<typeof R3>]>();
export const offers = offerVersions(chain, async () => ({ value: 1, unit: 'K' }));
offerVersions(chain, () => ({ value: 1 })); // error: Property 'unit' is missing
offerVersions(chain, () => ({ value: 1, unit: 'K', more: 1 })); // error: has the property 'more'
`,
};

// Parsing the standard library is most of a small program's cost.
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  return {
    ...host,
    getSourceFile(name, version) {
      if (!name.includes('/typescript/lib/')) return host.getSourceFile(name, version);
      if (!libraryFiles.has(name)) libraryFiles.set(name, host.getSourceFile(name, version));
      return libraryFiles.get(name);
    },
  };
}

function programOf(project: Project, files: string[], options: ts.CompilerOptions = {}) {
  const { options: configured } = ts.parseJsonConfigFileContent(
    JSON.parse(project.read('tsconfig.json')),
    ts.sys,
    project.root,
  );
  return ts.createProgram(
    files.map((file) => project.path(file)),
    { ...configured, ...options },
    hostFor({ ...configured, ...options }),
  );
}

test('stock tsc accepts and refuses each case, and can name every exported type', () => {
  const files = Object.fromEntries(Object.entries(cases).map(([name, source]) => [`src/${name}.ts`, imports + source]));
  const project = createProject({ ...files, 'src/shared.ts': shared })
    .link('zod')
    .link('valibot');
  // As in an installed copy, a type is then nameable only through the package's exports.
  const program = programOf(project, Object.keys(files), { declaration: true, preserveSymlinks: true });

  for (const name of [...Object.keys(files), 'src/shared.ts']) {
    const file = program.getSourceFile(project.path(name))!;
    const diagnostics = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    ];
    file.text.split('\n').forEach((line, index) => {
      const messages = diagnostics
        .filter(({ start }) => file.getLineAndCharacterOfPosition(start!).line === index)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
        .join('\n');
      const [expected, first] = [line.split('// error: ')[1], line.split('// first line: ')[1]];
      expect.soft(messages, line).not.toMatch(/~carries|onfulfilled/);
      if (first) expect.soft(messages.split('\n')[0], line).toContain(first);
      else if (expected) expect.soft(messages, line).toContain(expected);
      else expect.soft(messages, line).toBe('');
    });
    program.emit(file, (_, text) => expect.soft(text).not.toContain('dist/'), undefined, true);
  }
});

test('an invalid option is reported on its own property', () => {
  const source = `import { mediaTypeDef } from 'mediatyped';\nmediaTypeDef({ namespace: 'lab', name: 'A', version: 0 });`;
  const program = programOf(createProject({ 'src/a.ts': source }), ['src/a.ts']);
  const spans = program.getSemanticDiagnostics().map(({ start, length }) => source.slice(start, start! + length!));
  expect(spans).toEqual(['name', 'version']);
});

test('one more definition and connection cost at most 250 type instantiations', () => {
  // No two names share a tail, so the compiler's cache cannot flatter the count.
  const pair = (letter: string, index: number) => `
    interface Payload${index} { value: number }
    const Type${index} = mediaTypeDef({ namespace: 'lab', name: 'sensor-reading-${letter}', version: ${index + 1}, schema: payload<Payload${index}>() });
    connect(outputSlot(Type${index}), inputSlot(Type${index}));`;
  const project = createProject();
  const count = (letters: string) => {
    const header = `import { connect, inputSlot, mediaTypeDef, outputSlot, payload } from 'mediatyped';`;
    const program = programOf(project.write({ 'src/a.ts': header + [...letters].map(pair).join('') }), ['src/a.ts']);
    expect(program.getSemanticDiagnostics()).toEqual([]);
    return program.getInstantiationCount();
  };
  const cost = (count('abcdefghijk') - count('a')) / 10;
  expect(cost).toBeGreaterThan(0);
  expect(cost).toBeLessThanOrEqual(250);
});

test.each([false, true])('withMediaType runs with experimentalDecorators: %s', async (experimentalDecorators) => {
  const source = `import { getMediaType, mediaTypeDef, withMediaType } from 'mediatyped';
    @withMediaType(mediaTypeDef({ namespace: 'lab', name: 'note', version: 1 })) class Note { text = '' }
    console.log(getMediaType(Note));`;
  const project = createProject({ 'src/a.ts': source }, { experimentalDecorators });
  const program = programOf(project, ['src/a.ts']);
  expect(program.getSemanticDiagnostics()).toEqual([]);
  program.emit();
  expect((await project.node('out/a.js')).output).toBe('application/vnd.pinexq.lab.note.v1+json\n');
});
