import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf, unrecorded, type Store } from '../../../engine/src/cache/index.js';

const MAX_ENTRIES = 1000;
const MAX_BYTES = 128 * 2 ** 20;

/** JSON values by key, one to a file. It never throws: what cannot be read is absent, and what cannot be written is lost. */
export class FolderStore implements Store {
  /** An entry is absent for any `writer` but the one that wrote it. */
  constructor(
    private readonly folder: string,
    private readonly writer: string,
  ) {}

  read(key: string): unknown {
    return orNothing(() => {
      const text = readFileSync(this.pathOf(key), 'utf8');
      const body = text.slice(text.indexOf('\n') + 1);
      return text === this.sealed(key, body) ? (JSON.parse(body) as unknown) : undefined;
    });
  }

  write(key: string, value: unknown): void {
    const temporary = join(this.folder, `${randomUUID()}.tmp`);
    orNothing(() => {
      const text = this.sealed(key, JSON.stringify(value));
      if (Buffer.byteLength(text) > MAX_BYTES) return;
      mkdirSync(this.folder, { recursive: true });
      // Another run sees the old entry or the new one, whole.
      writeFileSync(temporary, text);
      renameSync(temporary, this.pathOf(key));
    });
    orNothing(() => rmSync(temporary, { force: true }));
    orNothing(() => this.dropOldest());
  }

  private pathOf(key: string): string {
    return join(this.folder, hashOf(key));
  }

  private sealed(key: string, body: string): string {
    return `${hashOf(`${this.writer}\0${key}\0${body}`)}\n${body}`;
  }

  private dropOldest(): void {
    const entries = readdirSync(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const status = statSync(path, { throwIfNoEntry: false });
      return status?.isFile() ? { path, size: status.size, time: status.mtimeMs } : [];
    });
    let bytes = 0;
    for (const [index, { path, size }] of entries.sort((left, right) => right.time - left.time).entries()) {
      bytes += size;
      if (index >= MAX_ENTRIES || bytes > MAX_BYTES) rmSync(path, { force: true });
    }
  }
}

function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return unrecorded(work);
  } catch {
    return undefined;
  }
}
