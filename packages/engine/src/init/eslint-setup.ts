import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { AgentName } from 'package-manager-detector';
import type ts from 'typescript';
import { findPackage, foldersUpToRepository, shownPath } from '../../../analysis/src/disk/index.js';
import { quote } from '../../../model/src/index.js';
import { listOf, spanOf } from '../edit/source-text.js';
import { calleeName, ConfigModule } from './config-module.js';
import { hasUntypedUsers, lintScopeOf, type LintScope } from './lint-scope.js';
import type { Setup } from './setup.js';

// In ESLint's order of precedence.
const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY_NAMES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);

const LEGACY_PACKAGE = 'eslint-plugin-mediatyped';
const LEGACY_PRESET = 'plugin:mediatyped/recommended';
const PROJECT_SERVICE = 'parserOptions: { projectService: true }';

/** The rules report a file that has no type information, so they may apply only where it has. */
type Placement =
  | { readonly kind: 'everywhere' }
  | { readonly kind: 'beside'; readonly typed: ts.ObjectLiteralExpression }
  | { readonly kind: 'scoped'; readonly scope: LintScope; readonly needsTypes: boolean };

/** Adds the recommended rules to ESLint's config. Gives the config's format, if there is one. */
export function setUpEslint(setup: Setup, manager: AgentName): 'flat config' | 'eslintrc' | undefined {
  // The config that a workspace's packages share is set up once, with its root.
  const folders = setup.kind === 'package' ? [setup.root] : foldersUpToRepository(setup.root);
  const find = (names: readonly string[]): string | undefined =>
    folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path));

  const flat = find(FLAT_NAMES);
  if (flat !== undefined) {
    if (!addFlat(setup, flat)) {
      setup.leave(
        `Add the rules to ${shownPath(flat)}, for the files that typescript-eslint parses with ${PROJECT_SERVICE}:`,
        "import mediatyped from 'mediatyped/eslint-plugin';",
        'mediatyped.configs.recommended,',
      );
    }
    return 'flat config';
  }
  const legacy = setup.manifest.at('eslintConfig') ? setup.manifestPath : find(LEGACY_NAMES);
  if (legacy !== undefined && !addLegacy(setup, legacy, manager)) {
    setup.leave(
      `Add the rules to ${shownPath(legacy)}, for the files that typescript-eslint parses with ${PROJECT_SERVICE}:`,
      `extends: ['${LEGACY_PRESET}']`,
    );
  }
  return legacy === undefined ? undefined : 'eslintrc';
}

/** False if that must be left to the user. */
function addFlat(setup: Setup, path: string): boolean {
  const module = new ConfigModule(setup.ts, setup.draftOf(path));
  if (module.hasString(/^(?:mediatyped\/eslint-plugin|eslint-plugin-mediatyped)$/)) return true;
  const list = flatListOf(module);
  const placement = placementIn(setup, module);
  if (!list || !placement || !module.canLoadLibrary) return false;

  const preset = `${module.importDefault('mediatyped/eslint-plugin')}.configs.recommended`;
  const settings: string[] = [];
  if (placement.kind === 'beside') {
    const limits = placement.typed.properties.filter(({ name }) =>
      /^['"]?(?:files|ignores)\b/.test(name?.getText() ?? ''),
    );
    settings.push(
      ...limits.map((limit) =>
        limit
          .getText()
          .replace(/\r?\n[ \t]*/g, '\n\t\t')
          .replace(/\t(?=]$)/, ''),
      ),
    );
  } else if (placement.kind === 'scoped') {
    // Unlike `files`, this cannot make ESLint lint a file that it has left alone so far.
    const { files, ignores } = placement.scope;
    settings.push(`ignores: ${listText(['**', ...files.map((pattern) => `!${pattern}`), ...ignores])}`);
    if (placement.needsTypes) settings.push(`languageOptions: { ${PROJECT_SERVICE} }`);
  }
  const config = settings.length > 0 ? `{\n\t...${preset},\n\t${settings.join(',\n\t')},\n}` : preset;
  const items = setup.ts.isCallExpression(list) ? list.arguments : list.elements;
  module.draft.addItem(listOf(list, items), module.style(config));
  return setup.keepIfItCompiles(path, 'add the recommended rules');
}

function flatListOf(module: ConfigModule): ts.ArrayLiteralExpression | ts.CallExpression | undefined {
  const { ts, exported } = module;
  if (!exported || ts.isArrayLiteralExpression(exported)) return exported;
  if (!ts.isCallExpression(exported) || !/^(?:config|defineConfig)$/.test(calleeName(ts, exported))) return undefined;
  const [first, second] = exported.arguments.map((argument) => module.resolve(argument));
  return first && !second && ts.isArrayLiteralExpression(first) ? first : first && exported;
}

/** False if that must be left to the user. */
function addLegacy(setup: Setup, path: string, manager: AgentName): boolean {
  const { ts } = setup;
  const module = new ConfigModule(ts, setup.draftOf(path));
  if (module.draft.file.text.includes('plugin:mediatyped/')) return true;
  const isInstalled = setup.installedMajor(LEGACY_PACKAGE) !== undefined;
  if (!isInstalled) {
    const source = legacyPackageSource(setup, manager);
    if (source === undefined) {
      setup.leave(
        `To lint with mediatyped, move ${shownPath(path)} to a flat config and run init again. An eslintrc needs ` +
          `${LEGACY_PACKAGE}, which this package manager cannot link from inside mediatyped.`,
      );
      return true;
    }
    setup.missing.push(`${LEGACY_PACKAGE}@${source}`);
  }

  const objectOf = (value: unknown): ts.ObjectLiteralExpression | undefined =>
    module.nodes.filter((node) => ts.isObjectLiteralExpression(node)).find((node) => node === value);
  const whole = /\.ya?ml$/.test(path) ? undefined : objectOf(module.exported);
  const config = whole && path === setup.manifestPath ? objectOf(module.property(whole, 'eslintConfig')) : whole;
  const placement = config && placementIn(setup, module);
  if (!config || !placement) return false;
  if (!isInstalled) return true;

  const preset = quote(LEGACY_PRESET);
  let isAdded: boolean;
  if (placement.kind === 'scoped') {
    const { files, ignores } = placement.scope;
    const settings = [
      `files: ${listText(files.map(fromConfigFolder))}`,
      ...(ignores.length > 0 ? [`excludedFiles: ${listText(ignores.map(fromConfigFolder))}`] : []),
      ...(placement.needsTypes ? [PROJECT_SERVICE] : []),
      `extends: [${preset}]`,
    ];
    isAdded = addToList(module, config, 'overrides', `{\n\t${settings.join(',\n\t')}\n}`);
  } else {
    isAdded = addToList(module, placement.kind === 'beside' ? placement.typed : config, 'extends', preset);
  }
  if (isAdded) setup.edited(path, 'add the recommended rules');
  return isAdded;
}

/** It must be a link: pnpm and Yarn copy a `file:` folder, and in a fresh clone this one is not there yet. */
function legacyPackageSource({ root }: Setup, manager: AgentName): string | undefined {
  const protocol = manager === 'npm' ? 'file' : manager === 'pnpm' || manager === 'yarn' ? 'link' : undefined;
  const library = findPackage('mediatyped', root);
  if (!protocol || !library) return undefined;
  return `${protocol}:${relative(root, join(library.folder, 'packages', LEGACY_PACKAGE)).replaceAll('\\', '/')}`;
}

function addToList(module: ConfigModule, config: ts.ObjectLiteralExpression, key: string, item: string): boolean {
  const { ts, draft, style } = module;
  const list = module.property(config, key);
  if (list === 'hidden') return false;
  if (list === 'absent') module.addProperty(config, key, `[${item}]`);
  else if (ts.isArrayLiteralExpression(list)) draft.addItem(listOf(list, list.elements), style(item));
  else if (ts.isStringLiteralLike(list) && ts.isPropertyAssignment(list.parent)) {
    draft.replace(spanOf(list), `[${list.getText()}, ${style(item)}]`);
  } else return false;
  return true;
}

function placementIn(setup: Setup, module: ConfigModule): Placement | undefined {
  const { ts, root } = setup;
  // A config further up serves other packages too, which may not have mediatyped.
  if (dirname(module.draft.file.fileName) !== root) return undefined;
  const isKey = (node: ts.Node, key: RegExp): node is ts.PropertyAssignment =>
    ts.isPropertyAssignment(node) && 'text' in node.name && key.test(node.name.text);
  const typeSettings = module.nodes
    .filter((node) => isKey(node, /^project(?:Service)?$/))
    .filter(
      ({ parent, initializer }) =>
        isKey(parent.parent, /^parserOptions$/) && !/^(?:false|null)$/.test(initializer.getText()),
    );
  const limitOf = (setting: ts.Node): ts.Node | undefined =>
    ts.findAncestor(
      setting,
      (node) =>
        ts.isObjectLiteralExpression(node) &&
        node.properties.some((property) => isKey(property, /^(?:files|ignores)$/)),
    );

  const [typed] = typeSettings.map(limitOf);
  const isTyped = typeSettings.length > 0;
  if (isTyped && typeSettings.every(limitOf) && typed && ts.isObjectLiteralExpression(typed)) {
    return { kind: 'beside', typed };
  }
  if (isTyped && !hasUntypedUsers(setup, root)) return { kind: 'everywhere' };

  const parserMajor = setup.installedMajor('typescript-eslint') ?? setup.installedMajor('@typescript-eslint/parser');
  const canAddTypes =
    module.hasString(/^(?:typescript-eslint$|@typescript-eslint\/parser$|plugin:@typescript-eslint\/)/) &&
    (parserMajor ?? 0) >= 8 &&
    (basename(setup.configPath) === 'tsconfig.json' || setup.kind === 'workspace');
  const scope = isTyped || canAddTypes ? lintScopeOf(setup, root) : undefined;
  return scope && { kind: 'scoped', scope, needsTypes: !isTyped };
}

/** An eslintrc matches a pattern without a slash in every folder. */
function fromConfigFolder(pattern: string): string {
  return pattern.includes('/') ? pattern : `./${pattern}`;
}

function listText(items: readonly string[]): string {
  return `[${items.map(quote).join(', ')}]`;
}
