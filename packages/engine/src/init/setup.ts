import { dirname, join, resolve } from 'node:path';
import { findPackage, nearestFolderWith, shownPath } from '../../../analysis/src/disk/index.js';
import type { Analysis, Project, TypeScript } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { loadCompiler } from '../compiler.js';
import { newCompileErrors, withEdits } from '../edit/compile-errors.js';
import { Drafts, type Draft } from '../edit/draft.js';
import type { FileEdit } from '../file-edit.js';
import type { Workspace } from '../workspace.js';
import { JsonFile } from './json-file.js';

/** One thing that `init` does to a file. */
export interface SetupChange {
  readonly path: string;
  readonly description: string;
}

/** What `init` knows of a project, and what it has decided so far. */
export class Setup {
  readonly ts: TypeScript = loadCompiler();
  readonly drafts = new Drafts();
  readonly newFiles: FileEdit[] = [];
  /** The folder of the package.json. */
  readonly root: string;
  readonly manifest: JsonFile;
  readonly scripts: ReadonlyMap<string, string>;
  readonly changes: SetupChange[] = [];
  /** What the user must do, because it cannot be done safely from here. */
  readonly manualSteps: string[] = [];
  /** Packages to install, as a package manager takes them. */
  readonly missing: string[] = [];

  constructor(
    readonly workspace: Workspace,
    readonly configPath: string,
    readonly projects: readonly Project[],
    /** A project that was named alone, one package of a workspace, or the workspace's root. */
    readonly kind: 'project' | 'package' | 'workspace' = 'project',
  ) {
    const root = nearestFolderWith('package.json', dirname(configPath));
    if (root === undefined) {
      throw new SetupError(`There is no package.json at or above ${shownPath(configPath)}. Run "npm init" first.`);
    }
    this.root = root;
    this.manifest = new JsonFile(this.draftOf(this.manifestPath));
    this.scripts = this.manifest.stringsAt('scripts');
  }

  get analyses(): Analysis[] {
    return this.projects.map(({ analysis }) => analysis);
  }

  get manifestPath(): string {
    return join(this.root, 'package.json');
  }

  draftOf(path: string): Draft {
    return this.drafts.of({ fileName: path, text: this.workspace.readText(path) });
  }

  edited(path: string, description: string): void {
    this.changes.push({ path, description });
  }

  /** A config that a tsconfig includes is part of the build, so an edit to it is dropped if it would not compile. */
  keepIfItCompiles(path: string, what: string): boolean {
    const compiles = this.compiles(path);
    if (compiles) this.edited(path, what);
    else this.drafts.discard(path);
    return compiles;
  }

  /** Leaves a step to the user, with the code that it takes. */
  leave(instruction: string, ...code: string[]): void {
    this.manualSteps.push([instruction, ...code.map((line) => `    ${line}`)].join('\n'));
  }

  /** The major version of a package that the project can load. */
  installedMajor(name: string): number | undefined {
    // Plug'n'Play has no node_modules, and installs exactly what is declared.
    if (process.versions.pnp)
      return this.declaredRange(name) === undefined ? undefined : (this.declaredMajor(name) ?? 0);
    return findPackage(name, this.root)?.major;
  }

  declaredMajor(name: string): number | undefined {
    const major = /^[\^~>=v\s]*(\d+)/.exec(this.declaredRange(name) ?? '')?.[1];
    return major === undefined ? undefined : Number(major);
  }

  /** Whether a package is installed. If not, it is added to the install command. */
  requires(name: string, specifier = name): boolean {
    const isInstalled = this.installedMajor(name) !== undefined;
    if (!isInstalled && !this.missing.includes(specifier)) this.missing.push(specifier);
    return isInstalled;
  }

  private compiles(path: string): boolean {
    const { workspace, projects } = this;
    const isConfig = ({ fileName }: { fileName: string }): boolean => resolve(fileName) === path;
    if (!projects.some(({ files }) => files.some(isConfig))) return true;
    // A package's own projects lack those that it references, which reading it again brings.
    const before = this.kind === 'package' ? withEdits(workspace, projects, []) : projects;
    return withEdits(workspace, projects, this.draftOf(path).edits).every((project, index) =>
      project.files.filter(isConfig).every((file) => newCompileErrors(file, project, before[index]).length === 0),
    );
  }

  private declaredRange(name: string): string | undefined {
    return this.manifest.stringsAt('devDependencies').get(name) ?? this.manifest.stringsAt('dependencies').get(name);
  }
}
