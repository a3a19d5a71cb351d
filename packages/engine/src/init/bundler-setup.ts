import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type ts from 'typescript';
import { shownPath } from '../../../analysis/src/disk/index.js';
import { listOf } from '../edit/source-text.js';
import { calleeName, ConfigModule } from './config-module.js';
import type { Setup } from './setup.js';

const BUNDLERS = ['vite', 'rollup', 'webpack', 'esbuild'] as const;
type Bundler = (typeof BUNDLERS)[number];

const CODE_FILE = /\.[cm]?[jt]s$/;

/** Adds the plugin to each bundler's config. Gives the bundlers that build the project. */
export function setUpBundlers(setup: Setup): string[] {
  return BUNDLERS.filter((bundler) => {
    const paths = configPathsOf(setup, bundler);
    for (const path of paths) {
      if (!addPlugin(setup, bundler, path))
        leave(setup, bundler, `Add the plugin to ${shownPath(path)}, first in its list:`);
    }
    // Vitest takes Vite's plugin, but it builds nothing that ships.
    if (paths.some((path) => !/vitest\.[^\\/]*$/.test(path))) return true;

    const command = new RegExp(String.raw`(?:^|[\s&|;])${bundler}(?:\s|$)`);
    if (![...setup.scripts.values()].some((script) => command.test(script))) return false;
    if (bundler === 'vite' && readsConfigFromRoot(setup)) {
      const path = join(setup.root, 'vite.config.mjs');
      setup.newFiles.push({
        path,
        before: undefined,
        after: `${importOf(bundler)}\n\nexport default { plugins: [mediatyped()] };\n`,
      });
      setup.edited(path, 'create it, with the plugin');
      return true;
    }
    const where = bundler === 'esbuild' ? 'a build script, as its command line takes no plugins' : 'a config file';
    const owner = setup.kind === 'package' ? ` of ${shownPath(setup.root)}` : '';
    leave(setup, bundler, `Give ${bundler}${owner} the plugin in ${where}:`);
    return true;
  });
}

/** Vite looks for its config beside the page that it serves, unless a script names one. */
function readsConfigFromRoot({ root, scripts }: Setup): boolean {
  const namesConfig = [...scripts.values()].some((script) => /\bvite\s[^&|;]*?(?<=\s)(?:-c|--config)\b/.test(script));
  return !namesConfig && existsSync(join(root, 'index.html'));
}

function configPathsOf({ workspace, root, scripts }: Setup, bundler: Bundler): string[] {
  const inRoot = readdirSync(root).filter((name) => CODE_FILE.test(name));
  const inScripts = [...scripts.values()].flatMap((script) => script.split(/[\s"'=;&|]+/));
  const candidates = [...new Set([...inRoot, ...inScripts].map((name) => resolve(root, name)))].filter(
    (path) => CODE_FILE.test(path) && path.startsWith(root + sep) && existsSync(path) && statSync(path).isFile(),
  );
  const tool = bundler === 'vite' ? 'vite(?:st)?' : bundler;
  // esbuild has no config file, so its build script is known by what it imports.
  return bundler === 'esbuild'
    ? candidates.filter(
        (path) => !path.includes(join(root, 'node_modules')) && buildsWithEsbuild(workspace.readText(path)),
      )
    : candidates.filter(
        (path) =>
          new RegExp(String.raw`[\\/]${tool}\.(?:[\w-]+\.)*[cm]?[jt]s$`).test(path) &&
          !/\.(?:d|setup|workspace)\.\w+$/.test(path),
      );
}

function buildsWithEsbuild(text: string): boolean {
  return /(?:from|require\(|import\()\s*['"]esbuild['"]/.test(text) && /\b(?:build|buildSync|context)\(/.test(text);
}

/** False if that must be left to the user. */
function addPlugin(setup: Setup, bundler: Bundler, path: string): boolean {
  const module = new ConfigModule(setup.ts, setup.draftOf(path));
  const { ts } = module;
  if (module.hasString(/^mediatyped\/(?:vite|rollup|webpack|esbuild)$/)) return true;

  const configs = bundler === 'esbuild' ? esbuildOptions(module) : configsIn(module, module.exported);
  // Each is the list of plugins, or a config that has none yet.
  const targets = new Set(
    configs.map((config) => {
      const plugins = config && module.property(config, 'plugins');
      if (plugins === 'absent') return config;
      return typeof plugins === 'object' && ts.isArrayLiteralExpression(plugins) ? plugins : undefined;
    }),
  );
  if (targets.size === 0 || targets.has(undefined) || !module.canLoadLibrary) return false;

  const plugin = `${module.importDefault(`mediatyped/${bundler}`)}()`;
  for (const target of targets) {
    // First, so that it sees the source before another plugin compiles it.
    if (target && ts.isArrayLiteralExpression(target))
      module.draft.addFirstItem(listOf(target, target.elements), plugin);
    else if (target) module.addProperty(target, 'plugins', `[${plugin}]`);
  }
  return setup.keepIfItCompiles(path, 'add the plugin');
}

/** The objects that a config's export may be. `undefined` stands for one that is not written out in the file. */
function configsIn(
  module: ConfigModule,
  expression: ts.Expression | undefined,
  depth = 0,
): (ts.ObjectLiteralExpression | undefined)[] {
  const { ts } = module;
  const value = expression && module.resolve(expression);
  const within = (inner: readonly (ts.Expression | undefined)[]): (ts.ObjectLiteralExpression | undefined)[] =>
    inner.flatMap((each) => configsIn(module, each, depth + 1));

  if (!value || depth > 8) return [undefined];
  if (ts.isObjectLiteralExpression(value)) return [value];
  if (ts.isArrayLiteralExpression(value)) return within(value.elements);
  if (ts.isConditionalExpression(value)) return within([value.whenTrue, value.whenFalse]);
  if (ts.isCallExpression(value) && /^define(?:Config|Project)$/.test(calleeName(ts, value))) {
    return within(value.arguments.slice(0, 1));
  }
  if (!ts.isArrowFunction(value) && !ts.isFunctionExpression(value)) return [undefined];
  if (!ts.isBlock(value.body)) return within([value.body]);
  const returns = module.nodes
    .filter((node) => ts.isReturnStatement(node))
    .filter((node) => ts.findAncestor(node, ts.isFunctionLike) === value);
  return within(returns.map((statement) => statement.expression));
}

function esbuildOptions(module: ConfigModule): (ts.ObjectLiteralExpression | undefined)[] {
  const { ts } = module;
  // A function of the script's own may have the same name as esbuild's.
  const isOwn = (name: string): boolean =>
    module.nodes.some((node) => ts.isFunctionDeclaration(node) && node.name?.text === name);
  const calls = module.nodes
    .filter((node) => ts.isCallExpression(node))
    .filter((call) => /^(?:build|buildSync|context)$/.test(calleeName(ts, call)) && !isOwn(call.expression.getText()));
  // The synchronous API refuses plugins.
  if (calls.some((call) => calleeName(ts, call) === 'buildSync')) return [undefined];
  return calls.flatMap((call) => configsIn(module, call.arguments[0]));
}

function leave(setup: Setup, bundler: Bundler, instruction: string): void {
  setup.leave(instruction, importOf(bundler), 'plugins: [mediatyped()]');
}

function importOf(bundler: Bundler): string {
  return `import mediatyped from 'mediatyped/${bundler}';`;
}
