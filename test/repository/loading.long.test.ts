import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createProject, repositoryRoot } from '../support/project.js';

const built = (file: string) => join(repositoryRoot, 'dist', file);

test('only an export loads the JSON view, and the view alone loads no parser of patterns', async () => {
  const project = createProject({
    'src/main.ts': `import { mediaTypeDef, payload } from 'mediatyped';
      export const A = mediaTypeDef({ namespace: 'test', name: 'a', version: 1, schema: payload<{ a: string }>() });`,
    'register.js': "import { register } from 'node:module'; register('./hooks.js', import.meta.url);",
    'hooks.js': `import { appendFileSync } from 'node:fs';
      export const load = (url, context, next) => (appendFileSync('loaded.txt', url + '\\n'), next(url, context));`,
  });
  async function loadedBy(...args: string[]) {
    project.write({ 'loaded.txt': '' });
    const result = await project.node('--import', pathToFileURL(project.path('register.js')).href, ...args);
    expect(result).toMatchObject({ status: 0 });
    return ['/model/src/wire/', '/regexpp/'].filter((part) => project.read('loaded.txt').includes(part));
  }
  const bin = built('cli/src/bin.js');

  expect(await loadedBy(bin, 'lock')).toEqual([]);
  expect(await loadedBy(bin, 'check', '--no-cache')).toEqual([]);
  // The transformer, the bundlers and ESLint all start from this.
  expect(await loadedBy(built('analysis/src/index.js'))).toEqual([]);
  expect(await loadedBy(built('model/src/wire/index.js'))).toEqual(['/model/src/wire/']);
  const exporting = ['export', '--lock', 'media-types.lock.json', '--format', 'json-schema', '--out', 'out'];
  expect(await loadedBy(bin, ...exporting)).toEqual(['/model/src/wire/', '/regexpp/']);
});
