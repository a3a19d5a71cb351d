import { dirname, join, resolve } from 'node:path';
import { findPackage, nearestFolderWith, shownPath } from '../../../analysis/src/disk/index.js';
import type { Analysis, Project, TypeScript } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { newCompileErrors, withRewrites } from '../edit/compile-errors.js';
import { Drafts } from '../edit/draft.js';
import type { NewFile } from '../encoding.js';
import { JsonFile } from './json-file.js';

/** What `init` knows of a project, and what it has decided so far. */
export class Setup {
  readonly drafts = new Drafts();
  readonly newFiles: NewFile[] = [];
  /** The folder of the package.json. */
  readonly root: string;
  readonly manifest: JsonFile;
  readonly scripts: ReadonlyMap<string, string>;
  /** A line for each edit. */
  readonly edits: string[] = [];
  /** What the user must do, because it cannot be done safely from here. */
  readonly manualSteps: string[] = [];
  /** Packages to install, as a package manager takes them. */
  readonly missing: string[] = [];

  constructor(
    readonly ts: TypeScript,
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
    this.manifest = new JsonFile(this.drafts.of(this.manifestPath));
    this.scripts = this.manifest.stringsAt('scripts');
  }

  get analyses(): Analysis[] {
    return this.projects.map(({ analysis }) => analysis);
  }

  get manifestPath(): string {
    return join(this.root, 'package.json');
  }

  edited(path: string, what: string): void {
    this.edits.push(`${shownPath(path)}: ${what}`);
  }

  /** A config that a tsconfig includes is part of the build, so an edit to it is dropped if it would not compile. */
  keepIfItCompiles(path: string, what: string): boolean {
    const { projects, drafts } = this;
    const isConfig = ({ fileName }: { fileName: string }): boolean => resolve(fileName) === path;
    const isCompiled = projects.some(({ files }) => files.some(isConfig));
    // A package's own projects lack those that it references, which reading it again brings.
    const before = (): readonly Project[] => (this.kind === 'package' ? withRewrites(projects, []) : projects);
    const compiles =
      !isCompiled ||
      newCompileErrors(before(), withRewrites(projects, drafts.of(path).rewrites), isConfig).length === 0;
    if (compiles) this.edited(path, what);
    else drafts.discard(path);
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

  private declaredRange(name: string): string | undefined {
    return this.manifest.stringsAt('devDependencies').get(name) ?? this.manifest.stringsAt('dependencies').get(name);
  }
}
