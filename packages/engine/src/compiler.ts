import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { findConfig, findWorkspace } from '../../analysis/src/disk/index.js';
import type { TypeScript } from '../../analysis/src/index.js';

/** The compiler that analyses, which only a command that needs it loads. */
export function loadCompiler(): TypeScript {
  // `import` would first scan all of the compiler's text for the names that it exports.
  return createRequire(import.meta.url)('typescript') as TypeScript;
}

/** The tsconfig, or the manifest of packages, that `-p` means in a folder. As with tsc, only that is searched upward. */
export function configPathOf(project: string | undefined, folder: string): string {
  if (project === undefined) {
    return findConfig(folder, 'Name the project with -p, or create a tsconfig with "tsc --init".');
  }
  const path = resolve(folder, project);
  if (!existsSync(path) || !statSync(path).isDirectory()) return path;
  const config = resolve(path, 'tsconfig.json');
  return existsSync(config) ? config : (findWorkspace(path) ?? config);
}
