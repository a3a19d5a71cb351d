import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import plugin from '../../dist/eslint-plugin/src/index.js';
import { createProgram, memoryRoot } from '../support/analyze.js';
import { lockOf } from '../support/eslint.js';
import { createProject } from '../support/project.js';

test.each(Object.entries(plugin.rules))('%s links to a page whose examples hold', (name, { meta }) => {
  const page = readFileSync(fileURLToPath(meta.docs.url), 'utf8');
  expect(page.split('\n')[0]).toBe(`# ${name}`);
  const project = createProject({ 'media-types.lock.json': lockOf({ value: 'number' }) });

  const verdicts = [...page.matchAll(/^## (Reported|Accepted)\n[^]*?^```ts\n([^]*?)^```/gm)].map(
    ([, title, source]) => {
      const program = createProgram({ 'page.ts': source! }, { configFilePath: project.path('tsconfig.json') });
      const config: Linter.Config = {
        files: ['*.ts'],
        languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: memoryRoot } },
        plugins: { mediatyped: plugin },
        rules: { [`mediatyped/${name}`]: 'error' },
      };
      const messages = new Linter({ cwd: memoryRoot }).verify(source!, config, `${memoryRoot}/page.ts`);
      return [title, [...new Set(messages.map(({ messageId, message }) => messageId ?? message))]];
    },
  );
  const accepted = name === 'require-lock' ? [] : [['Accepted', []]];
  expect(verdicts).toEqual([['Reported', ['problem']], ...accepted]);
});

test('the suggested validator is imported, and ends the problem', () => {
  const orders = `import { mediaTypeDef } from 'mediatyped';
    import { z } from 'zod';
    export const OrderSchema = z.object({ id: z.string() });
    export const Order = mediaTypeDef({ name: 'order', version: 1, namespace: 'shop', schema: OrderSchema });`;
  const source = (names: string, validator: string) => `import { inputSlot, jsonReader } from 'mediatyped';
    import { ${names} } from './orders.js';
    inputSlot(Order, { reader: jsonReader(${validator}) });`;
  const lint = (text: string) => {
    const programs = [createProgram({ 'orders.ts': orders, 'slots.ts': text })];
    const config: Linter.Config = {
      files: ['*.ts'],
      languageOptions: { parser, parserOptions: { programs, tsconfigRootDir: memoryRoot } },
      plugins: { mediatyped: plugin },
      rules: { 'mediatyped/require-matching-validator': 'warn' },
    };
    return new Linter({ cwd: memoryRoot }).verify(text, config, `${memoryRoot}/slots.ts`);
  };
  const before = source('Order', '');
  const { range, text } = lint(before)[0].suggestions[0].fix;
  const after = before.slice(0, range[0]) + text + before.slice(range[1]);
  expect(after).toBe(source('Order, OrderSchema', 'OrderSchema'));
  expect(lint(after)).toEqual([]);
});
