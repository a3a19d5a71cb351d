import { resolve } from 'node:path';
import type ts from 'typescript';
import { describeDiagnostic } from '../../../analysis/src/disk/index.js';
import { loadProjects, type Project } from '../../../analysis/src/index.js';
import { surplus } from '../../../model/src/index.js';
import type { FileEdit } from '../file-edit.js';
import type { Workspace } from '../workspace.js';

export interface CompileError {
  /** It starts with the place. */
  readonly text: string;
  readonly file: ts.SourceFile;
  readonly start: number;
}

/** The projects as they would be after these edits. Nothing is written. */
export function withEdits(
  { unsaved, readLock }: Workspace,
  projects: readonly Project[],
  edits: readonly FileEdit[],
): readonly Project[] {
  const entry = projects.at(-1);
  if (!entry) return projects;
  const contents = new Map([...unsaved, ...edits.map(({ path, after }) => [resolve(path), after] as const)]);
  return loadProjects(entry.analysis.host.ts, entry.configPath, { contents, readLock, previous: projects });
}

/** The compiler's errors in a file of a project that it did not have in the project as it was before. */
export function newCompileErrors(file: ts.SourceFile, after: Project, before: Project | undefined): CompileError[] {
  const errors = errorsIn(after.program, file);
  const original = errors.length > 0 ? before?.program.getSourceFile(file.fileName) : undefined;
  const known = before && original ? errorsIn(before.program, original) : [];
  // Positions move and messages quote renamed names, so only an error's code is the same on both sides.
  return surplus(errors, known, ({ code }) => String(code)).map((error) => ({
    text: describeDiagnostic(after.analysis.host.ts, error),
    file,
    start: error.start ?? 0,
  }));
}

function errorsIn(program: ts.Program, file: ts.SourceFile): ts.Diagnostic[] {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(file),
    // An error of the whole program comes with whichever file happens to be checked first.
    ...program.getSemanticDiagnostics(file).filter((error) => error.file),
    ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
  ];
}
