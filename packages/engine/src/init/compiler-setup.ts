import { relative, resolve } from 'node:path';
import { shownPath } from '../../../analysis/src/disk/index.js';
import type { Analysis } from '../../../analysis/src/index.js';
import { configPathOf } from '../compiler.js';
import { JsonFile } from './json-file.js';
import type { Setup } from './setup.js';

const TRANSFORM = 'mediatyped/transform';
const PLUGIN_ENTRY = `{ "transform": "${TRANSFORM}", "transformProgram": true }`;
const CHECK_SCRIPT = 'check:media-types';
const FIRST_NATIVE_MAJOR = 7;

/** Makes the compiler, or else the build script, guard the media types. Gives the compiler's name. */
export function setUpCompiler(setup: Setup, hasBundler: boolean): string {
  const major = setup.installedMajor('typescript') ?? setup.declaredMajor('typescript');
  const scripts = [...setup.scripts.values()];
  const runs = (command: string): boolean => scripts.some((script) => commandPattern(command, script).test(script));
  const isNative = (major ?? 0) >= FIRST_NATIVE_MAJOR || (runs('tsgo') && !runs('tsc') && !runs('tspc'));
  if (setup.kind === 'project') addCheckScript(setup);

  // The transformer is worth its patched compiler only where that writes output. A solution's own tsconfig writes none.
  const emits =
    setup.projects.some(
      ({ program }) => program.getRootFileNames().length > 0 && !program.getCompilerOptions().noEmit,
    ) && scripts.some((script) => commandPattern(String.raw`tsc(?![^&|;]*--noEmit)`, script).test(script));
  // A workspace's package that has no build is compiled with those that import it.
  const hasOtherBuild = hasBundler || setup.scripts.has('build') || setup.kind === 'package';
  const isPatched = scripts.some((script) => /\bts-patch (?:install|patch)\b/.test(script));
  // ts-patch loads a transformer with `require`, which Plug'n'Play cannot do for an ES module.
  if (isNative || process.versions.pnp || (hasOtherBuild && !emits && !runs('tspc') && !isPatched)) {
    if (!hasBundler) checkBeforeBuild(setup);
    return isNative ? 'TypeScript 7' : 'tsc';
  }

  if (!hasBundler && !compilesWithTsc(setup, 'build')) checkBeforeBuild(setup);
  for (const analysis of setup.analyses) addTransformer(setup, analysis);
  reviewOtherConfigs(setup);
  if (isPatched) return 'tsc with ts-patch';
  if (canRunTspc(setup, major)) useTspc(setup);
  if (!runs('tsc') && !runs('tspc')) setup.leave('No script runs tsc. Wherever the project is compiled, run tspc.');
  return runs('tspc') ? 'tspc' : 'tsc';
}

/** The packages guard their own builds. The root's needs a check only if it compiles them itself. */
export function setUpWorkspaceScripts(setup: Setup): void {
  addCheckScript(setup);
  if (compilesWithTsc(setup, 'build')) checkBeforeBuild(setup);
}

/** Whether a script, or one that it names, runs the compiler. */
function compilesWithTsc({ scripts }: Setup, name: string): boolean {
  const reached = new Set([name, `pre${name}`]);
  for (const each of reached) {
    const script = scripts.get(each) ?? '';
    if (commandPattern('tsp?c', script).test(script)) return true;
    for (const word of script.split(/[\s&|;"']+/)) if (scripts.has(word)) reached.add(word);
  }
  return false;
}

/** A command's name where a shell would run it, and not as an argument or part of another name. */
function commandPattern(command: string, script: string): RegExp {
  const quote = /\bconcurrently\b/.test(script) ? `"'` : '';
  const before = String.raw`(?:^|[&|;(${quote}])\s*(?:(?:npx|bunx|(?:pnpm|yarn) exec|cross-env|\w+=\S*)\s+)*`;
  return new RegExp(String.raw`(?<=${before})${command}(?=$|[\s&|;)${quote}])`, 'g');
}

function checkCommand({ root, configPath, kind }: Setup): string | undefined {
  const path = relative(root, configPath).replaceAll('\\', '/');
  if (path === 'tsconfig.json' || kind === 'workspace') return 'mediatyped check';
  // No quoting keeps these as text in both sh and cmd.
  if (/["$`%!\p{Cc}]/u.test(path)) return undefined;
  return `mediatyped check -p ${/^\w[\w./-]*$/.test(path) ? path : `"./${path}"`}`;
}

function addCheckScript(setup: Setup): void {
  if ([...setup.scripts.values()].some((script) => /\bmediatyped check\b/.test(script))) return;
  const command = checkCommand(setup);
  if (command === undefined || setup.scripts.has(CHECK_SCRIPT)) {
    setup.leave(`Add a script to ${shownPath(setup.manifestPath)} that runs "mediatyped check", for CI.`);
    return;
  }
  setup.manifest.set(['scripts', CHECK_SCRIPT], JSON.stringify(command));
  setup.edited(setup.manifestPath, `add the script "${CHECK_SCRIPT}"`);
}

/** For a build that can run neither the transformer nor a plugin: TypeScript 7, or a tool such as tsup or Next.js. */
function checkBeforeBuild(setup: Setup): void {
  const build = setup.scripts.get('build');
  const command = checkCommand(setup);
  if (!build?.trim() || command === undefined) return;
  const checks = (script = ''): boolean => script.includes('mediatyped check') || script.includes(CHECK_SCRIPT);
  if (checks(build) || checks(setup.scripts.get('prebuild'))) return;
  setup.manifest.set(['scripts', 'build'], JSON.stringify(`${command} && ${build}`));
  setup.edited(setup.manifestPath, 'check the media types at the start of "build"');
}

function addTransformer(setup: Setup, { host, files }: Analysis): void {
  const options = host.program.getCompilerOptions();
  const { configFilePath: path } = options;
  const isSolution = files.length === 0 && host.program.getProjectReferences() !== undefined;
  const plugins: unknown[] = Array.isArray(options.plugins) ? options.plugins : [];
  const entry = plugins.find((plugin) => JSON.stringify(plugin).includes(`"${TRANSFORM}"`));
  if (typeof path !== 'string' || isSolution) return;
  if (entry) {
    if (JSON.stringify(entry).includes('"transformProgram":true')) return;
    setup.leave(`In the plugins of ${shownPath(path)}, the entry for mediatyped must be:`, PLUGIN_ENTRY);
    return;
  }

  const config = new JsonFile(setup.draftOf(path));
  const own = config.at('compilerOptions', 'plugins');
  if (own?.type === 'array') config.append(own, PLUGIN_ENTRY);
  else {
    // A list replaces the one in a config that this one extends.
    const entries = [...plugins.map((plugin) => JSON.stringify(plugin)), PLUGIN_ENTRY];
    const list = entries.length > 1 && !own ? `[\n\t${entries.join(',\n\t')}\n]` : `[${entries.join(', ')}]`;
    config.set(['compilerOptions', 'plugins'], list);
  }
  setup.edited(path, 'add the transformer');
}

/** A script may compile with another tsconfig, which has the transformer only if it extends one that does. */
function reviewOtherConfigs(setup: Setup): void {
  const { ts, root, scripts, drafts, projects } = setup;
  const named = [...scripts.values()].flatMap((script) => [
    ...script.matchAll(/\btsp?c\s[^&|;]*?(?<=\s)(?:-p|--project|-b|--build)\s+["']?([^\s&|;"']+)/g),
  ]);
  const edited = new Map(drafts.edits.map(({ path, after }) => [path, after]));
  const host = {
    ...ts.sys,
    readFile: (path: string) => edited.get(resolve(path)) ?? ts.sys.readFile(path),
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  for (const path of new Set(named.map(([, name = '']) => configPathOf(name, root)))) {
    if (projects.some(({ configPath }) => configPath === path)) continue;
    const options = ts.getParsedCommandLineOfConfigFile(path, undefined, host)?.options;
    if (!options || JSON.stringify(options.plugins ?? []).includes(TRANSFORM)) continue;
    setup.leave(`A script also compiles ${shownPath(path)}. To guard it, run init with -p on that file.`);
  }
}

function canRunTspc(setup: Setup, typeScriptMajor: number | undefined): boolean {
  // ts-patch 3 works with TypeScript 5 and 6, and on Node 20. A bare "typescript" would install 7.
  const hasCompiler = setup.requires('typescript', `typescript@${typeScriptMajor ?? 6}`);
  const hasPatch = setup.requires('ts-patch', 'ts-patch@3');
  const patchMajor = setup.installedMajor('ts-patch') ?? 0;
  const fits = patchMajor === 3 || (patchMajor > 3 && (typeScriptMajor ?? 0) >= 6);
  if (hasPatch && !fits) setup.missing.push('ts-patch@3');
  return hasCompiler && fits;
}

function useTspc(setup: Setup): void {
  for (const [name, script] of setup.scripts) {
    const patched = script.replace(commandPattern('tsc', script), 'tspc');
    if (patched === script) continue;
    setup.manifest.set(['scripts', name], JSON.stringify(patched));
    setup.edited(setup.manifestPath, `run tspc in place of tsc in ${JSON.stringify(name)}`);
  }
}
