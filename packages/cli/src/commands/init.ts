import { dirname } from 'node:path';
import { detect, resolveCommand, type Agent, type AgentName } from 'package-manager-detector';
import { findPackage, isWorkspace, packagesOf, readLock, shownPath } from '../../../analysis/src/disk/index.js';
import { lockPathOf, requireLock, type Project } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import type { Command, ExitCode } from '../command.js';
import { checkProjects } from './check.js';
import { configPathOf, loadCompiler } from '../../../engine/src/compiler.js';
import { DRY_RUN, printDiff } from '../write/dry-run.js';
import { writeAll } from '../write/write-all.js';
import { planLock, printLockResult, type LockPlan } from '../../../engine/src/lock/plan-lock.js';
import { updateLocks } from '../write/carry-out.js';
import { openProjects } from '../../../engine/src/projects/open-projects.js';
import { countProblems, printProblems } from '../report/pretty.js';
import { printable, type Terminal } from '../terminal.js';
import { setUpBundlers } from '../../../engine/src/init/bundler-setup.js';
import { setUpCompiler, setUpWorkspaceScripts } from '../../../engine/src/init/compiler-setup.js';
import { setUpEslint } from '../../../engine/src/init/eslint-setup.js';
import { Setup } from '../../../engine/src/init/setup.js';
import { setupsOfWorkspace } from '../../../engine/src/init/workspace-setup.js';

export const command: Command = {
  options: DRY_RUN,
  async run(args, terminal): Promise<ExitCode> {
    const configPath = configPathOf(args.value('project'));
    const folder = dirname(configPath);
    const strategies = ['lockfile', 'packageManager-field', 'devEngines-field', 'install-metadata'] as const;
    const manager = await detect({ cwd: folder, strategies: [...strategies] });
    const agent = manager?.agent ?? 'npm';
    const inWorkspace = isWorkspace(configPath);
    if (![folder, ...(inWorkspace ? packagesOf(configPath) : [])].some(canLoadLibrary)) {
      throw new SetupError(
        'mediatyped is not installed in this project, and a config that names it would not load. ' +
          `Run "${installCommand(agent, ['mediatyped'], inWorkspace)}", and then init again.`,
      );
    }

    const projects = openProjects(configPath, terminal);
    const ts = loadCompiler();
    const all = inWorkspace ? setupsOfWorkspace(ts, configPath, projects) : [new Setup(ts, configPath, projects)];
    const errors = checkProjects(projects, terminal).filter(
      ({ rule, severity }) => severity === 'error' && rule !== requireLock.name,
    );
    if (errors.length > 0) {
      printProblems(errors, terminal);
      const verdict = `Found ${countProblems(errors)} that would fail the build. Nothing was written: fix them first.`;
      terminal.print(terminal.paint('red', verdict));
      return 1;
    }

    const setups = all.filter((setup) => !inWorkspace || canLoadLibrary(setup.root));
    const tools = new Set(setups.flatMap((setup) => setUpTools(setup, manager?.name ?? 'npm')));
    terminal.print(`Found ${[...tools, manager?.name ?? 'npm'].join(', ')}.`);
    for (const setup of all.filter((each) => !setups.includes(each))) leaveWithoutLibrary(setup, terminal);

    const rewrites = setups.flatMap(({ drafts }) => drafts.rewrites);
    const newFiles = setups.flatMap((setup) => setup.newFiles);
    const hasEdits = rewrites.length + newFiles.length > 0;
    if (!hasEdits) terminal.print('No file needs editing.');
    if (args.flag('dry-run')) {
      printDiff(rewrites, planFirstLock(projects, terminal).updates, terminal, newFiles);
    } else {
      const locked = await writeAll(
        rewrites,
        () => updateLocks(() => planFirstLock(projects, terminal), terminal),
        newFiles,
      );
      if (hasEdits) terminal.print(terminal.paint('green', 'Edited:'));
      for (const edit of setups.flatMap(({ edits }) => edits)) terminal.print(printable(`  ${edit}`));
      printLockResult(locked, projects, terminal);
    }
    printStepsLeft(all, agent, terminal);
    return 0;
  },
};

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

/** The root needs mediatyped for its check script. A package may have no use for it. */
function leaveWithoutLibrary(setup: Setup, terminal: Terminal): void {
  if (setup.kind === 'workspace') setup.missing.push('mediatyped');
  else
    terminal.print(
      printable(`The build of ${shownPath(setup.root)} stays as it is, since it does not have mediatyped.`),
    );
}

/** As `lock` plans it, and with no definitions yet, an empty lock, which settles where the project's is. */
function planFirstLock(projects: readonly Project[], terminal: Terminal): LockPlan {
  const plan = planLock(projects, terminal);
  const locks = projects.map((project) => readLock(lockPathOf(project, projects)));
  const lock = locks.at(-1);
  if (!lock || plan.isRefused || plan.updates.length > 0 || locks.some(({ exists }) => exists)) return plan;
  return { ...plan, updates: [{ lock, entries: lock.entries, edits: new Map(), disputes: [] }] };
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

function printStepsLeft(setups: readonly Setup[], agent: Agent, terminal: Terminal): void {
  const steps = setups.flatMap((setup) => stepsOf(setup, agent));
  if (steps.length === 0) return;
  terminal.print(`\n${terminal.paint('yellow', 'Left for you to do:')}`);
  for (const step of steps) terminal.print(printable(`- ${step}`));
}
