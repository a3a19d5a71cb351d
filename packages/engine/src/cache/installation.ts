import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findPackage, hashOf } from '../../../analysis/src/disk/index.js';

const PACKAGES = fileURLToPath(new URL('../../../', import.meta.url));

/** Changes with Node, our code and our dependencies. Our version would not do: installs from git share one. */
export function digestOfInstallation(): string {
  const manifest = readFileSync(join(dirname(PACKAGES), 'package.json'), 'utf8');
  // Our own manifest.
  const { dependencies } = JSON.parse(manifest) as { dependencies: Record<string, string> };
  const manifests = Object.keys(dependencies).flatMap((name) => {
    const found = findPackage(name, PACKAGES);
    return found ? realpathSync.native(join(found.folder, 'package.json')) : [];
  });
  const code = readdirSync(PACKAGES)
    .map((name) => join(PACKAGES, name, 'src'))
    .filter(existsSync)
    .flatMap(codeIn);
  const files = [...manifests, ...code].map((path) => [path, hashOf(readFileSync(path))]);
  return hashOf(JSON.stringify([process.version, manifest, files]));
}

function codeIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return codeIn(path);
    return /(?<!\.d)\.[jt]s$/.test(entry.name) ? path : [];
  });
}
