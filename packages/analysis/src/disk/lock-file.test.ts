import { mkdirSync } from 'node:fs';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../../../test/support/project.js';
import { formatLock } from '../../../model/src/lock/lock-format.js';
import { SetupError } from '../../../model/src/setup-error.js';
import { findLockPath, LOCK_FILE_NAME, readLock } from './lock-file.js';

const NAME = 'application/vnd.pinexq.test.sample.v1+json';
const lockOf = (entry) => `${JSON.stringify({ lockfileVersion: 3, mediaTypes: { [NAME]: entry } }, null, 2)}\n`;
const clean = lockOf({ wire: '#wire', types: { wire: { "'größe'?": "'ü' | #wire[]", b: 'number' } } });
const read = (content) => readLock(createProject({ [LOCK_FILE_NAME]: content }).path(LOCK_FILE_NAME));

describe('a lock opens the same after', () => {
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
  test.for([
    ['a formatter', () => format(clean, { parser: 'json', useTabs: true, objectWrap: 'collapse' })],
    ['CRLF', () => clean.replaceAll('\n', '\r\n')],
    ['a byte-order mark', () => `\ufeff${clean}`],
    ['UTF-16LE', () => utf16],
    ['UTF-16BE', () => Buffer.from(utf16).swap16()],
  ])('%s', async ([, save]) => {
    expect(formatLock(read(await save()).entries)).toBe(clean);
  });
});

test.for([
  [
    'conflict markers',
    clean.replace('  "mediaTypes"', '<<<<<<< HEAD\n$&'),
    'merge conflict markers at line 3. Resolve',
  ],
  ['truncation', clean.slice(0, 90), 'not valid JSON, and may be truncated'],
  ['nothing', '', 'it is empty'],
  ['a legacy code page', Buffer.from(clean, 'latin1'), /utf-8/i],
  [
    'a newer version',
    '{ "lockfileVersion": 4, "entries": [] }',
    'lockfileVersion 4 is newer than this release reads (3). Upgrade',
  ],
  ['an array', '[]', 'the top level must be an object'],
  ['no version', '{ "mediaTypes": {} }', '"lockfileVersion" must be 1'],
  ['no entries', '{ "lockfileVersion": 1 }', '"mediaTypes" must be an object'],
  ['a null entry', lockOf(null), `in "${NAME}", the entry must be an object`],
  ['an empty entry', lockOf({}), '"wire" must be a string'],
  ['an unknown key', lockOf({ wire: 'string', hash: 1 }), 'unknown key "hash"'],
  ['a dangling reference', lockOf({ wire: '#gone' }), '#gone is not in "types"'],
  ['a broken type', lockOf({ wire: 'string |' }), '"string |" is not a type'],
  [
    'a type that is only itself',
    lockOf({ wire: '#a', types: { a: '#a' } }),
    'must be an array, a tuple or a standard type',
  ],
  ['a field in two spellings', lockOf({ wire: '#a', types: { a: { b: '1', 'b?': '1' } } }), 'repeats one'],
  ['a repeated entry', clean.replace('"mediaTypes": {', `$& "${NAME}": { "wire": "1" },`), `the key "${NAME}" twice`],
])('a lock with %s is refused with the cause', ([, content, cause]) => {
  expect(() => read(content)).toThrow(SetupError);
  expect(() => read(content)).toThrow(cause);
});

test('a folder in place of the lock is refused, and a missing lock is empty', () => {
  const path = createProject().path(LOCK_FILE_NAME);
  expect(readLock(path)).toMatchObject({ exists: false, entries: new Map() });
  mkdirSync(path);
  expect(() => readLock(path)).toThrow('Make sure that it is a file');
});

test("the nearest lock is found, but none above the repository's root", () => {
  const project = createProject({ [LOCK_FILE_NAME]: clean, 'repo/.git/HEAD': '', 'repo/a/b/tsconfig.json': {} });
  expect(findLockPath(project.path('repo/a/b'))).toBe(project.path(`repo/a/b/${LOCK_FILE_NAME}`));
  project.write({ [`repo/${LOCK_FILE_NAME}`]: clean });
  expect(findLockPath(project.path('repo/a/b'))).toBe(project.path(`repo/${LOCK_FILE_NAME}`));
});
