import { dirname } from 'node:path';
import { detect, resolveCommand, type Agent, type AgentName } from 'package-manager-detector';
import { findPackage, isWorkspace, packagesOf, shownPath } from '../../../analysis/src/disk/index.js';
import { requireLock } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import type { FileEdit } from '../file-edit.js';
import type { LocatedProblem } from '../located-problem.js';
import { findErrors } from '../projects/find-problems.js';
import { openProjects } from '../projects/open-projects.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { setUpBundlers } from './bundler-setup.js';
import { setUpCompiler, setUpWorkspaceScripts } from './compiler-setup.js';
import { setUpEslint } from './eslint-setup.js';
import { Setup, type SetupChange } from './setup.js';
import { setupsOfPackages } from './workspace-setup.js';

/** What setting a project up would do, apart from its first lock. */
export interface InitPlan {
  readonly kind: 'plan';
  /** The names of the compiler, the bundlers, the linter and the package manager. */
  readonly tools: readonly string[];
  /** The folders of the packages that stay as they are, since they do not have mediatyped. */
  readonly skipped: readonly string[];
  /** The new files, and then the edited ones. */
  readonly files: readonly FileEdit[];
  readonly changes: readonly SetupChange[];
  /** Instructions for what the user must do. */
  readonly stepsLeft: readonly string[];
}

/** The errors that would fail the build once it is guarded. */
export interface InitRefusal {
  readonly kind: 'refusal';
  readonly errors: readonly LocatedProblem[];
}

/** Plans the edits that put the guard into a project's compiler, bundlers and ESLint. */
export async function planInit(workspace: Workspace, task: Task = {}): Promise<InitPlan | InitRefusal> {
  const { configPath } = workspace;
  const folder = dirname(configPath);
  const strategies = ['lockfile', 'packageManager-field', 'devEngines-field', 'install-metadata'] as const;
  const { agent, name: manager } = (await detect({ cwd: folder, strategies: [...strategies] })) ?? NPM;
  const hasPackages = isWorkspace(configPath);
  if (![folder, ...(hasPackages ? packagesOf(configPath) : [])].some(canLoadLibrary)) {
    throw new SetupError(
      'mediatyped is not installed in this project, and a config that names it would not load. ' +
        `Run "${installCommand(agent, ['mediatyped'], hasPackages)}", and then init again.`,
    );
  }

  const projects = openProjects(workspace, task);
  const all = hasPackages ? setupsOfPackages(workspace, projects) : [new Setup(workspace, configPath, projects)];
  const errors = (await findErrors(projects, task)).filter(({ rule }) => rule !== requireLock.name);
  if (errors.length > 0) return { kind: 'refusal', errors };

  const setups = all.filter((setup) => !hasPackages || canLoadLibrary(setup.root));
  const tools = new Set(setups.flatMap((setup) => setUpTools(setup, manager)));
  const without = all.filter((setup) => !setups.includes(setup));
  // The root needs mediatyped for its check script. A package may have no use for it.
  without.find(({ kind }) => kind === 'workspace')?.missing.push('mediatyped');
  return {
    kind: 'plan',
    tools: [...tools, manager],
    skipped: without.filter(({ kind }) => kind !== 'workspace').map(({ root }) => root),
    files: [...setups.flatMap(({ newFiles }) => newFiles), ...setups.flatMap(({ drafts }) => drafts.edits)],
    changes: setups.flatMap(({ changes }) => changes),
    stepsLeft: all.flatMap((setup) => stepsOf(setup, agent)),
  };
}

const NPM = { agent: 'npm', name: 'npm' } as const;

function canLoadLibrary(folder: string): boolean {
  return Boolean(process.versions.pnp ?? findPackage('mediatyped', folder));
}

/** Gives the names of the tools that it found. */
function setUpTools(setup: Setup, manager: AgentName): string[] {
  const bundlers = setUpBundlers(setup);
  if (setup.kind === 'workspace') setUpWorkspaceScripts(setup);
  const compiler = setup.kind === 'workspace' ? [] : [setUpCompiler(setup, bundlers.length > 0)];
  const eslint = setUpEslint(setup, manager);
  return [...compiler, ...bundlers, ...(eslint ? [`ESLint (${eslint})`] : [])];
}

/** pnpm and Yarn 1 add to a workspace's root only when told that it is meant. */
const ROOT_FLAGS: Partial<Record<Agent, string>> = { pnpm: '-w', 'pnpm@6': '-w', yarn: '-W' };

function installCommand(agent: Agent, packages: string[], isWorkspaceRoot: boolean): string {
  const args = [(isWorkspaceRoot && ROOT_FLAGS[agent]) || [], packages].flat();
  const resolved = resolveCommand(agent, 'add', args) ?? { command: 'npm', args: ['i', ...args] };
  return [resolved.command, ...resolved.args].join(' ');
}

function stepsOf({ missing, manualSteps, kind, root }: Setup, agent: Agent): string[] {
  const place = kind === 'package' ? ` in ${shownPath(root)}` : '';
  const command = installCommand(agent, ['-D', ...missing], kind === 'workspace');
  const install = `Install what is missing${place}, and run init again:\n    ${command}`;
  return missing.length > 0 ? [install, ...manualSteps] : manualSteps;
}
