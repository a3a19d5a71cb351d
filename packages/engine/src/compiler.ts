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

/** The tsconfig, or the workspace without one, that `-p` means. As with tsc, only the working folder is searched upward. */
export function configPathOf(project: string | undefined): string {
  if (project === undefined)
    return findConfig('.', 'Name the project with -p, or create a tsconfig with "tsc --init".');
  if (!existsSync(project) || !statSync(project).isDirectory()) return resolve(project);
  const config = resolve(project, 'tsconfig.json');
  return existsSync(config) ? config : (findWorkspace(project) ?? config);
}
