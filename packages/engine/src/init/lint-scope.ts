import { basename, dirname, relative, resolve } from 'node:path';
import { readConfigs } from '../../../analysis/src/disk/index.js';
import type { Setup } from './setup.js';

/** The files that ESLint can have type information for, as patterns from the folder of its config. */
export interface LintScope {
  readonly files: readonly string[];
  /** Files that match but are in no tsconfig, which would make the parser fail. */
  readonly ignores: readonly string[];
}

const MAX_PATTERNS = 24;
const EXTENSIONS = '.{ts,tsx,mts,cts}';
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

function projectFiles({ analyses }: Setup): Set<string> {
  const names = analyses.flatMap(({ host, files }) => [
    ...host.program.getRootFileNames(),
    ...files.map(({ fileName }) => fileName),
  ]);
  return new Set(names.map((name) => resolve(name)).filter((path) => TYPESCRIPT_FILE.test(path)));
}

function filesOnDisk({ ts, analyses }: Setup, folder: string, extensions: readonly string[]): string[] {
  const outputs = analyses.flatMap(({ host }) => host.program.getCompilerOptions().outDir ?? []);
  return ts.sys
    .readDirectory(folder, extensions, ['**/node_modules', ...outputs], ['**/*'])
    .map((name) => resolve(name));
}

/** Whether a file that may be linted without types imports mediatyped, which the rules would report. */
export function hasUntypedUsers(setup: Setup, folder: string): boolean {
  const typed = projectFiles(setup);
  return filesOnDisk(setup, folder, ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs']).some(
    (path) => !typed.has(path) && /\bfrom\s*['"]mediatyped['"]/.test(setup.ts.sys.readFile(path) ?? ''),
  );
}

/** `undefined` if no short list of patterns matches the projects' TypeScript and nothing else. */
export function lintScopeOf(setup: Setup, folder: string): LintScope | undefined {
  const fromFolder = (path: string): string => relative(folder, path).replaceAll('\\', '/');
  // The folders that a tsconfig searches. A file written there later is in the project, and so must match too.
  const searched = readConfigs(setup.ts, setup.configPath)
    .flatMap(({ commandLine }) => Object.keys(commandLine.wildcardDirectories ?? {}))
    .map(fromFolder)
    .sort();
  const patternOf = (path: string): string => {
    const name = fromFolder(path);
    const [top, below] = name.split('/');
    // Not all that lies under the root, which has hidden folders and build output that a tsconfig passes over.
    const holder = searched.find((each) => name.startsWith(`${each}/`)) ?? (searched.includes('') ? top : undefined);
    if (holder === undefined) return name;
    return below === undefined ? `*${EXTENSIONS}` : `${holder}/**/*${EXTENSIONS}`;
  };
  const typed = projectFiles(setup);
  const patterns = new Set([...typed].filter((path) => !fromFolder(path).startsWith('../')).map(patternOf));
  const strays = filesOnDisk(setup, folder, ['.ts', '.tsx', '.mts', '.cts']).filter(
    (path) => !typed.has(path) && patterns.has(patternOf(path)),
  );

  // Tests that a tsconfig excludes are left out by their kind, so that the next one written is too.
  const ignoreFor = (path: string): string => {
    const ending = /\.(?:test|spec|stories)\.\w+$/.exec(basename(path))?.[0];
    const isKind = ending !== undefined && ![...typed].some((other) => other.endsWith(ending));
    if (isKind) return `**/*${ending}`;
    const holdsTyped = [...typed].some((other) => !relative(dirname(path), other).startsWith('..'));
    return holdsTyped ? fromFolder(path) : `${fromFolder(dirname(path))}/**`;
  };
  const ignores = [...new Set(strays.map(ignoreFor))].sort();
  const files = [...patterns].sort();
  const isPlain = [...files, ...ignores].every((pattern) => !/[[\]{}()!?#\\]/.test(pattern.replace(EXTENSIONS, '')));
  return files.length > 0 && files.length + ignores.length <= MAX_PATTERNS && isPlain ? { files, ignores } : undefined;
}
