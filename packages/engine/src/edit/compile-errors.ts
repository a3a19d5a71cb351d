import type ts from 'typescript';
import { describeDiagnostic } from '../../../analysis/src/disk/index.js';
import { loadProjects, type Project } from '../../../analysis/src/index.js';
import { surplus } from '../../../model/src/index.js';
import type { NewFile, Rewrite } from '../encoding.js';

export interface CompileError {
  /** It starts with the place. */
  readonly text: string;
  readonly file: ts.SourceFile;
  readonly start: number;
}

/** The projects as they would be after these rewrites. Nothing is written. */
export function withRewrites(
  projects: readonly Project[],
  rewrites: readonly Rewrite[],
  newFiles: readonly NewFile[] = [],
): readonly Project[] {
  const entry = projects.at(-1);
  if (!entry) return projects;
  const contents = new Map(rewrites.map(({ file, text }) => [file.path, text]));
  for (const { path, text } of newFiles) contents.set(path, text);
  return loadProjects(entry.analysis.host.ts, entry.configPath, { contents, previous: projects });
}

/** The compiler's errors in some files that they did not have before. */
export function newCompileErrors(
  before: readonly Project[],
  after: readonly Project[],
  isChecked: (file: ts.SourceFile) => boolean = () => true,
): CompileError[] {
  return after.flatMap(({ program, files, analysis }, index) =>
    files.filter(isChecked).flatMap((file) => {
      const errors = errorsIn(program, file);
      const earlier = before[index]?.program;
      const original = errors.length > 0 ? earlier?.getSourceFile(file.fileName) : undefined;
      // Positions move and messages quote renamed names, so only an error's code is the same on both sides.
      return surplus(errors, earlier && original ? errorsIn(earlier, original) : [], ({ code }) => String(code)).map(
        (error) => ({ text: describeDiagnostic(analysis.host.ts, error), file, start: error.start ?? 0 }),
      );
    }),
  );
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
