import type ts from 'typescript';
import { analyze, restsOnMoreThanProgram, type TypeScript } from '../../analysis/src/index.js';
import { backdateAnOutput } from './backdate.js';
import { addDiagnostics, buildsByTimeStamps, dependOnResults, isLanguageService } from './compiler-internals.js';
import { recheckOnEveryBuild } from './compiler-internals.js';
import { withExactDeclarations } from './declarations.js';
import { Diagnostics } from './diagnostics.js';
import { createInliner } from './inliner.js';
import { watchLock } from './watch-lock.js';

const guarded = new WeakSet<ts.Program>();

/**
 * Makes a program report problems and inline. A patched compiler also runs this inside editors and ESLint, so the rules
 * run only when someone asks for diagnostics.
 */
export function guardProgram(ts: TypeScript, program: ts.Program, host: ts.CompilerHost | undefined): void {
  // ts-patch hands over a program again if another plugin made it.
  if (guarded.has(program)) return;
  guarded.add(program);
  const analysis = analyze(ts, program);
  const diagnostics = new Diagnostics(analysis);

  addDiagnostics(program, (file) => diagnostics.report(file));
  if (!isLanguageService(program)) {
    dependOnResults(analysis);
    recheckOnEveryBuild(analysis, () => restsOnMoreThanProgram(analysis) || diagnostics.hasErrors());
    if (host && buildsByTimeStamps(analysis, host)) backdateAnOutput(analysis, host);
    if (host) watchLock(analysis, host);
  }

  const emit = withExactDeclarations(analysis, host, program.emit.bind(program));
  const inliner = createInliner(analysis);
  program.emit = (file, writeFile, cancellation, emitOnly, transformers, ...rest) => {
    // First, so that it meets the nodes that were analysed.
    const before = [inliner, ...(transformers?.before ?? [])];
    return emit(file, writeFile, cancellation, emitOnly, { ...transformers, before }, ...rest);
  };
}

/** What ts-patch gives a source transformer. */
export interface SourceExtras {
  readonly ts: TypeScript;
  readonly diagnostics: readonly ts.Diagnostic[];
  readonly addDiagnostic: (diagnostic: ts.Diagnostic) => unknown;
  readonly removeDiagnostic: (index: number) => unknown;
}

const LIMITS =
  'mediatyped: "transformProgram": true is missing from its entry in compilerOptions.plugins. Without it, ' +
  '--incremental, --build and --watch check and inline only the files that they emit again, and miss a change to the ' +
  'lock; --noEmitOnError still emits; and declarations lack the media types that only evaluation knows.\n';

const reports = new WeakMap<ts.Program, Diagnostics>();
let hasToldLimits = false;

/** What can be done without `transformProgram`. ts-patch calls this at the start of each emit. */
export function guardEmit(program: ts.Program, extras: SourceExtras): ts.TransformerFactory<ts.SourceFile>[] {
  if (!hasToldLimits) process.stderr.write(LIMITS);
  hasToldLimits = true;
  const diagnostics = reports.get(program) ?? new Diagnostics(analyze(extras.ts, program));
  reports.set(program, diagnostics);

  // An incremental build emits one file at a time, and would store the errors of the last file with the next.
  extras.diagnostics
    .flatMap((diagnostic, index) => (Diagnostics.isOurs(diagnostic) ? index : []))
    .reverse()
    .forEach((index) => extras.removeDiagnostic(index));
  const report = (file?: ts.SourceFile): void => diagnostics.report(file).forEach(extras.addDiagnostic);
  const { noEmit, emitDeclarationOnly } = program.getCompilerOptions();
  if (noEmit || emitDeclarationOnly) report();

  const reporter = () => (file: ts.SourceFile) => {
    report(extras.ts.getOriginalNode(file, extras.ts.isSourceFile));
    return file;
  };
  return [reporter, createInliner(diagnostics.analysis)];
}
