import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type ts from 'typescript';
import { findConfig } from '../../analysis/src/disk/index.js';
import { buildRules, hashOfPlan, loadProjects, pathsToWatch } from '../../analysis/src/index.js';
import { mergeSharedChanges, problemsInProjects, SetupError } from '../../analysis/src/index.js';
import type { Analysis, Problem, Project, TypeScript } from '../../analysis/src/index.js';
import { reportOf, reportOfSetupError, type Report } from './report.js';

export const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

export interface Source {
  readonly file: ts.SourceFile;
  readonly analysis: Analysis;
}

/** The user's project as it was on disk at one moment. */
export class Snapshot {
  readonly reports: readonly Report[];
  /** All that the results depend on, outside `node_modules`. Some of these files may not exist yet. */
  readonly watchFiles = new Set<string>();
  readonly configPath: string | undefined;
  private readonly problems: readonly Problem[] = [];
  private projects: readonly Project[];
  /** By the paths that a bundler may know them by. */
  private readonly sources = new Map<string, Source>();

  constructor(configOrFolder: string, previous?: Snapshot) {
    this.projects = previous?.projects ?? [];
    try {
      this.configPath = findConfig(configOrFolder);
      this.watchFiles.add(this.configPath);
      // `import` would first search all of the compiler's text for its exports.
      const compiler = createRequire(import.meta.url)('typescript') as TypeScript;
      this.projects = loadProjects(compiler, configOrFolder, { previous: this.projects });
      this.projects.forEach((project) => this.add(project));
      this.problems = problemsInProjects(this.projects, buildRules);
      this.reports = mergeSharedChanges(this.problems).map(reportOf);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      this.reports = [reportOfSetupError(error)];
      previous?.watchFiles.forEach((path) => this.watchFiles.add(path));
    }
  }

  get errors(): Report[] {
    return this.reports.filter(({ severity }) => severity === 'error');
  }

  /** The source of a bundler's module, whose id may end in a query. */
  sourceOf(id: string): Source | undefined {
    return this.sources.get(resolve(id)) ?? this.sources.get(resolve(id.replace(/\?[^/]*$/, '')));
  }

  /** Changes when a module must be inlined anew, though its own text is the same. */
  hashOf(id: string): string | undefined {
    const source = this.sourceOf(id);
    return source && hashOfPlan(source.file, source.analysis);
  }

  /** The errors that keep a module from being served: its own, and those that belong to no file. */
  errorsOf(id: string): Report[] {
    const fileName = this.sourceOf(id)?.file.fileName;
    // Without a project, any of the user's modules may hold definitions.
    const isUnchecked = this.sources.size === 0 ? isOwnTypeScript(id) : this.hashOf(id) !== undefined;
    // A shared change is reported at one place, but stops every module that it reaches.
    const own = this.problems.filter(
      ({ node, severity }) => severity === 'error' && node.getSourceFile().fileName === fileName,
    );
    return [...mergeSharedChanges(own).map(reportOf), ...this.errors.filter(({ place }) => !place && isUnchecked)];
  }

  private add({ program, analysis, files, configFiles }: Project): void {
    for (const path of configFiles) this.watchFiles.add(path);
    for (const path of pathsToWatch(analysis)) this.watchFiles.add(path);

    const { isStandardFile, isLibraryFile } = analysis.host;
    const owned = new Set(files);
    for (const file of program.getSourceFiles()) {
      const isInstalled = file.fileName.includes('/node_modules/') || isStandardFile(file) || isLibraryFile(file);
      if (isInstalled && !owned.has(file)) continue;
      const path = resolve(file.fileName);
      this.watchFiles.add(path);
      if (!owned.has(file) && this.sources.has(path)) continue;
      this.sources.set(path, { file, analysis }).set(realPathOf(path), { file, analysis });
    }
  }
}

export function isOwnTypeScript(id: string): boolean {
  return TYPESCRIPT_FILE.test(id) && !/[\\/]node_modules[\\/]|\0/.test(id);
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // It was deleted just now, and a watcher is about to say so.
    return path;
  }
}
