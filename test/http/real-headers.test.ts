import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { analyzeText } from '../../packages/analysis/src/analyze-text.js';
import { problemsIn } from '../../packages/analysis/src/problems.js';
import { validMediaType } from '../../packages/analysis/src/rules/valid-media-type.js';
import { repositoryRoot } from '../support/project.js';

function messagesIn(text: string) {
  const { analysis, file } = analyzeText(ts, 'source.js', text);
  return problemsIn(file, analysis, [validMediaType]).map(({ message }) => message);
}

test.for(['express/lib', 'fastify/lib', 'hono/dist', '@hono/node-server/dist', 'send', 'finalhandler'])(
  'valid-media-type is silent on %s, and would see a slip there',
  (folder) => {
    const root = join(repositoryRoot, 'node_modules', folder);
    const sources = readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.m?js$/.test(file) && !/^(cjs|node_modules)\b/.test(file))
      .map((file) => readFileSync(join(root, file), 'utf8'))
      .filter((text) => /content-type|accept/i.test(text));
    expect(sources.flatMap(messagesIn)).toEqual([]);

    const misspelt = sources.map((text) => text.replaceAll('application/', 'applicaton/').replaceAll('text/', 'txet/'));
    expect(misspelt.flatMap(messagesIn)).toContainEqual(expect.stringContaining('Did you mean'));
  },
);
