// Everything that the plugin needs from the compiler beyond its public API is in this file.
import type ts from 'typescript';
import { hashOfPlan, type Analysis, type TypeScript } from '../../analysis/src/index.js';

interface ProgramInternals {
  /** What an incremental build adds to a file's type errors. Unlike those, it is asked for anew on every build. */
  getProgramDiagnostics?: (file: ts.SourceFile) => readonly ts.Diagnostic[];
  getMissingFilePaths?: () => unknown;
  /** The builder assigns this. Before TypeScript 5.6 the result has the roots under `program`. */
  getBuildInfo?: (...args: unknown[]) => RecordedRoots & { program?: RecordedRoots };
  writeFile?: ts.WriteFileCallback;
}

interface RecordedRoots {
  fileNames?: string[];
  /** Names, or with `fileNames` the sorted positions in it, counted from 1, and runs of them. */
  root?: (string | number | [number, number])[];
}

interface FileInternals {
  version?: string;
  scriptSnapshot?: unknown;
}

interface WatchHostInternals {
  getCurrentProgram?: () => ts.Program | undefined;
  /** Schedules a rebuild. */
  onInvalidatedResolution?: () => void;
}

function required<Member>(member: Member | undefined, name: string): Member {
  if (member !== undefined) return member;
  throw new Error(
    `mediatyped cannot guard this build, because this version of TypeScript has no ${name}. ` +
      'Upgrade mediatyped, or take the plugin out and run "mediatyped check".',
  );
}

export function isLanguageService(program: ts.Program): boolean {
  return program.getSourceFiles().some((file: ts.SourceFile & FileInternals) => file.scriptSnapshot !== undefined);
}

/** Adds errors in every mode. The builder stores none of them, so none can go stale. */
export function addDiagnostics(
  program: ts.Program & ProgramInternals,
  errorsIn: (file?: ts.SourceFile) => ts.Diagnostic[],
): void {
  const ofProgram = required(program.getProgramDiagnostics, 'Program.getProgramDiagnostics');
  program.getProgramDiagnostics = (file) => [...ofProgram(file), ...errorsIn(file)];

  const semantic = program.getSemanticDiagnostics.bind(program);
  program.getSemanticDiagnostics = (file, ...rest) => [
    ...semantic(file, ...rest),
    // An editor cannot show a file's error without a place.
    ...errorsIn(file).map((error) => (file && !error.file ? { ...error, file, start: 0, length: 0 } : error)),
  ];

  // The builder then asks for neither. A global error hides type errors, but here there are none.
  if (program.getCompilerOptions().noCheck) {
    const global = program.getGlobalDiagnostics.bind(program);
    program.getGlobalDiagnostics = (cancellation) => [...global(cancellation), ...errorsIn()];
  }
}

/** Makes an incremental build emit a file again when what is inlined in it changes, though its text does not. */
export function dependOnResults(analysis: Analysis): void {
  const program: ts.Program & ProgramInternals = analysis.host.program;
  const files: readonly (ts.SourceFile & FileInternals)[] = analysis.files;
  const textVersions = new Map<FileInternals, string>();
  for (const file of files) {
    const results = file.version && hashOfPlan(file, analysis);
    if (!file.version || !results) continue;
    textVersions.set(file, file.version);
    file.version += `+${results}`;
  }

  // A watcher asks for this once the builder has read the versions. It would take ours for edits that it has missed.
  const missingPaths = required(program.getMissingFilePaths, 'Program.getMissingFilePaths');
  program.getMissingFilePaths = () => {
    for (const [file, version] of textVersions) file.version = version;
    textVersions.clear();
    return missingPaths();
  };
}

/**
 * `tsc --build` skips a project before any plugin loads, and knows neither the lock nor our errors. It does not skip
 * one whose build info has a root file that the tsconfig lacks.
 */
export function recheckOnEveryBuild(analysis: Analysis, isNeeded: () => boolean): void {
  let getBuildInfo: ProgramInternals['getBuildInfo'];
  Object.defineProperty(analysis.host.program, 'getBuildInfo', {
    configurable: true,
    get: () => getBuildInfo,
    set(original: NonNullable<ProgramInternals['getBuildInfo']>) {
      getBuildInfo = (...args) => {
        const info = original(...args);
        if (isNeeded()) addForeignRoot(info.program ?? info);
        return info;
      };
    },
  });
}

function addForeignRoot(info: RecordedRoots): void {
  const roots = required(info.root, 'list of root files in its build info');
  if (!info.fileNames) return void roots.push('./media-types.lock.json');
  // It must be a file of the program. `--verbose` names it, so it is one of ours if it can be.
  const runs = roots.map((root) => (Array.isArray(root) ? root : ([Number(root), Number(root)] as const)));
  const others = info.fileNames
    .map((name, index) => ({ name, id: index + 1 }))
    .filter(({ id }) => !runs.some(([first, last]) => first <= id && id <= last));
  const foreign = others.find(({ name }) => name.endsWith('/media-type.d.ts')) ?? others[0];
  if (foreign) roots.splice(runs.filter(([first]) => first < foreign.id).length, 0, foreign.id);
}

/** Whether this is `tsc --build` without build info. Before TypeScript 5.6 only an incremental project has any. */
export function buildsByTimeStamps({ host: { ts, program } }: Analysis, host: ts.CompilerHost): boolean {
  return 'getBuildInfo' in host && ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions()) === undefined;
}

/** A function that makes `tsc --watch` build again, or `undefined` for any other host. */
export function rebuilderOf(host: ts.CompilerHost & WatchHostInternals): (() => void) | undefined {
  if (!host.onInvalidatedResolution) return undefined;
  const currentProgram = required(host.getCurrentProgram, 'CompilerHost.getCurrentProgram');
  return () => {
    const program = currentProgram();
    if (!program) return;
    // The watcher keeps a program whose root files are still those of the tsconfig.
    program.getRootFileNames = () => [];
    host.onInvalidatedResolution?.();
  };
}

export function defaultWriterOf(program: ts.Program & ProgramInternals): ts.WriteFileCallback {
  return required(program.writeFile, 'Program.writeFile');
}

/** `createProgram` as it was before ts-patch made it run plugins. */
export function unpatchedCreateProgram(
  ts: TypeScript & { originalCreateProgram?: TypeScript['createProgram'] },
): TypeScript['createProgram'] {
  return required(ts.originalCreateProgram, 'originalCreateProgram from ts-patch');
}
