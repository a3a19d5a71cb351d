import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { shapeInFormat } from '../../packages/analysis/src/index.js';
import { exportEntries, type ExportFormat } from '../../packages/export/src/index.js';
import { encodeEntry, parseLock, type LockEntries } from '../../packages/model/src/index.js';
import { formatNumbered } from '../../packages/model/src/lock-version.js';
import { analyzeFiles, createProgram, memoryRoot, withDefinition } from './analyze.js';

const require = createRequire(import.meta.url);

export const mediaTypeAt = (index: number) => `application/vnd.pinexq.test.case${index}.v1+json`;

/** The entries of a lock, from their text in it. */
export function entriesOf(mediaTypes: Record<string, object>, lockfileVersion = 3): LockEntries {
  return parseLock(Buffer.from(JSON.stringify({ lockfileVersion, mediaTypes })), 'the lock');
}

/** Locks sources that each declare a type `P` or a validator `S`, in one program, and gives the lock of any format. */
export function lockSources(sources: string[]): (lockfileVersion?: number) => LockEntries {
  const files = sources.map((source, index) => [`${index}.ts`, withDefinition(source, `case${index}`)]);
  const analysis = analyzeFiles(Object.fromEntries(files));
  return (lockfileVersion = 3) => {
    const format = formatNumbered(lockfileVersion)!;
    const entryAt = (index: number) => encodeEntry(shapeInFormat(analysis, mediaTypeAt(index), format)!, format);
    return entriesOf(
      Object.fromEntries(sources.map((_, index) => [mediaTypeAt(index), entryAt(index)])),
      lockfileVersion,
    );
  };
}

/** The text of a format that is one file. */
export function exportText(entries: LockEntries, format: ExportFormat): string {
  return [...exportEntries(entries, { format }).files.values()].join('');
}

/** Runs a module with the real libraries, and gives its exports. */
export function runModule(source: string) {
  const exports: Record<string, ReturnType<typeof require>> = {};
  const code = ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  new Function('require', 'exports', code)(require, exports);
  return exports;
}

/** The validator `S` that a source declares. */
export function originalOf(source: string) {
  return runModule(`${source}\nexport { S };`).S['~standard'];
}

/** Ajv for draft 2020-12. It throws on a keyword or a format that it does not know, and on a keyword of another type. */
export function createAjv() {
  const Ajv = require('ajv8/dist/2020.js');
  // Its rule on tuples forbids optional items and a rest.
  return require('ajv-formats')(new Ajv({ strict: true, strictTuples: false, code: { optimize: false } }));
}

/** What the compiler says of files under strict options, each as `file: line: message`. */
export function compileErrors(files: Record<string, string>, options: ts.CompilerOptions = {}): string[] {
  const program = createProgram(files, {
    declaration: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    ...options,
  });
  return Object.keys(files).flatMap((name) => {
    const file = program.getSourceFile(join(memoryRoot, name))!;
    return ts.getPreEmitDiagnostics(program, file).map(({ start = 0, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line]!;
      return `${name}: ${line.trim()}: ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 500)}`;
    });
  });
}

/** The exports of the lock's entries, each as a judge of documents. */
export function judgesOf(entries: LockEntries) {
  const ajv = createAjv();
  const [schemas, zod] = (['json-schema', 'zod'] as const).map((format) => exportEntries(entries, { format }));
  const source = zod!.files.get('media-types.ts')!;
  const validators = runModule(source);
  const judges = [...entries.keys()].map((mediaType, index) => {
    const schema = JSON.parse(schemas!.files.get(`${mediaType.slice('application/'.length)}.schema.json`)!);
    const leftOut = ({ omissions }) =>
      omissions.filter((each) => each.mediaType === mediaType).map(({ path, what }) => `${path}: ${what}`);
    const validator = validators[`Case${index}V1Schema`];
    return {
      schema,
      validator,
      ajv: { accepts: ajv.compile(schema) as (document: unknown) => boolean, leftOut: leftOut(schemas!) },
      zod: { accepts: (document: unknown): boolean => validator.safeParse(document).success, leftOut: leftOut(zod!) },
    };
  });
  return { judges, source };
}
