import { resolve } from 'node:path';
import type ts from 'typescript';
import { SetupError } from '../../../model/src/index.js';
import { analyze, type Analysis } from '../analysis.js';
import { findConfig, readConfigs, shownPath, type Config } from '../disk/configs.js';
import type { TypeScript } from '../host.js';
import { systemWith, type Overlay } from './overlay.js';

/** One tsconfig's program. */
export interface Project {
  readonly configPath: string;
  /** The tsconfig and all that it extends, for a watcher. */
  readonly configFiles: readonly string[];
  readonly program: ts.Program;
  readonly analysis: Analysis;
  /** The files to check with this program. A file that several projects compile is listed in only one. */
  readonly files: readonly ts.SourceFile[];
}

export interface LoadOptions {
  readonly contents?: Overlay;
  /** `contents` does not cover locks: the source of an earlier commit is judged by today's. */
  readonly readLock?: Analysis['readLock'];
  /** An earlier result. Files whose text is the same keep their `SourceFile`, and so what is known of them. */
  readonly previous?: readonly Project[];
  /** Called for each file that has to be parsed. */
  readonly onParse?: (fileName: string) => void;
}

/** By file name and by the options that affect parsing and binding. */
type ParsedFiles = Map<string, ts.SourceFile>;

const parsedFilesOf = new WeakMap<Project, ParsedFiles>();

/**
 * The project of a tsconfig, or of the nearest one at or above a folder, last, after all the projects that it
 * references. Those are read from source, so nothing need be built. Throws a `SetupError` for an unusable tsconfig.
 */
export function loadProjects(ts: TypeScript, configOrFolder: string, options: LoadOptions = {}): Project[] {
  const system = systemWith(ts, options.contents);
  const configs = readConfigs(ts, findConfig(configOrFolder), system);
  const earlier = options.previous?.[0] && parsedFilesOf.get(options.previous[0]);
  const parsed: ParsedFiles = new Map();
  const registry = ts.createDocumentRegistry();

  function createProgram({ path, commandLine }: Config): ts.Program {
    const settings = registry.getKeyForCompilationSettings(commandLine.options);
    // The hook is public only on a watcher's host, but `createProgram` is what reads it.
    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, 'useSourceOfProjectReferenceRedirect'> =
      {
        ...ts.createCompilerHost(commandLine.options),
        fileExists: (name) => system.fileExists(name),
        directoryExists: (name) => system.directoryExists(name),
        readFile: (name) => system.readFile(name),
        // Types in JSDoc count only in JavaScript files.
        jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
        useSourceOfProjectReferenceRedirect: () => true,
        getParsedCommandLine: (name) => configs.find((config) => config.path === resolve(name))?.commandLine,
        getSourceFile(fileName, format) {
          const key = `${fileName}\0${typeof format === 'object' ? format.impliedNodeFormat : ''}\0${settings}`;
          let file = parsed.get(key);
          if (file) return file;
          const text = system.readFile(fileName);
          if (text === undefined) return undefined;
          file = earlier?.get(key);
          if (file?.text !== text) {
            options.onParse?.(fileName);
            file = ts.createSourceFile(fileName, text, format);
          }
          parsed.set(key, file);
          return file;
        },
      };
    // This option only spares an editor's memory, and would make us need a build.
    delete commandLine.options.disableSourceOfProjectReferenceRedirect;
    const { fileNames: rootNames, projectReferences } = commandLine;
    // No old program is given: it would keep the resolution of an import whose target has since come or gone.
    const program = ts.createProgram({ rootNames, options: commandLine.options, projectReferences, host });

    const unread = rootNames.find((name) => !program.getSourceFile(name));
    if (unread !== undefined) {
      throw new SetupError(
        `Cannot read ${shownPath(unread)}, which ${shownPath(path)} includes. ` +
          'Make sure that it is a source file that you may read, or take it out of the tsconfig.',
      );
    }
    return program;
  }

  const projects = shareOutFiles(
    configs.map((config) => {
      const program = createProgram(config);
      const analysis = analyze(ts, program);
      if (options.readLock) analysis.readLock = options.readLock;
      return { configPath: config.path, configFiles: config.files, program, analysis };
    }),
  );
  for (const project of projects) parsedFilesOf.set(project, parsed);
  return projects;
}

/** A file goes to the first project that includes it, or else to the first that imports it. */
function shareOutFiles(projects: readonly Omit<Project, 'files'>[]): Project[] {
  const owners = new Map<string, ts.Program>();
  const offer = (fileName: string, program: ts.Program): unknown =>
    owners.has(fileName) || owners.set(fileName, program);
  for (const { program } of projects) program.getRootFileNames().forEach((name) => offer(name, program));
  for (const { program, analysis } of projects) analysis.files.forEach((file) => offer(file.fileName, program));
  return projects.map((project) => ({
    ...project,
    files: project.analysis.files.filter((file) => owners.get(file.fileName) === project.program),
  }));
}
