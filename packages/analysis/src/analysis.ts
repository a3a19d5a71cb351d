import { dirname } from 'node:path';
import type ts from 'typescript';
import type { LockFormat } from '../../model/src/index.js';
import { findLockPath, lockPathsFrom, readLock, type Lock } from './disk/lock-file.js';
import { Evaluator } from './evaluate/evaluator.js';
import { inheritFileFacts, readsBeyondProgram, type FileFacts } from './file-cache.js';
import { createHost, type Host, type TypeScript } from './host.js';
import { SchemaReader } from './shape/schema-reader.js';
import { SiblingReader } from './shape/sibling-reader.js';

const analyses = new WeakMap<ts.Program, Analysis>();

/**
 * The analysis of a program. There is one for each program and it computes nothing until asked, so a front end may
 * call this for every file. Each call makes it look again at the lock on disk, and at the source of sibling packages.
 */
export function analyze(ts: TypeScript, program: ts.Program): Analysis {
  let analysis = analyses.get(program);
  if (!analysis || analysis.siblings.isStale()) {
    analyses.set(program, (analysis = new Analysis(createHost(ts, program))));
  }
  analysis.forgetLock();
  return analysis;
}

/** Gives the keys under which a file is to be found by others. It is bound by the terms of `perFile`. */
export type Index = (file: ts.SourceFile, analysis: Analysis) => readonly string[];

/** A look beyond a file's imports: at the files under a key, at the keys of an index, or with neither, at all files. */
export interface Look {
  readonly index?: Index;
  readonly key?: string;
}

export class Analysis {
  /** For what is inlined or locked under a name: its results are certain. */
  readonly proving: Evaluator;
  /** For what is only checked: it also follows the user's functions and plain objects. */
  readonly following: Evaluator;
  readonly siblings: SiblingReader;
  /** A host with unsaved text puts its own in place. */
  readLock: (path: string) => Lock = readLock;
  private facts: WeakMap<ts.SourceFile, FileFacts> | undefined;
  private readonly schemaReaders = new Map<LockFormat, SchemaReader>();

  private readonly ownFiles: readonly ts.SourceFile[];
  private readonly indexes = new Map<Index, Map<string, ts.SourceFile[]>>();

  private currentLock: Lock | undefined;
  /** The locks of other packages, and the places where one was looked for. */
  private readonly otherLocks = new Map<string, Lock | undefined>();
  private readonly lockedFacts = new Map<object, Map<ts.SourceFile, unknown>>();
  private sources: Analysis | undefined;
  private onLook: ((look: Look) => void) | undefined;

  constructor(
    readonly host: Host,
    /** The analysis of the same project, if this one has siblings' sources in place of their declarations. */
    private readonly first?: Analysis,
  ) {
    this.ownFiles = host.program.getSourceFiles().filter(host.isOwnFile);
    this.proving = new Evaluator(host, true);
    this.following = new Evaluator(host, false);
    this.siblings = new SiblingReader(host, (file) => this.perFile(readsBeyondProgram, file));
  }

  /**
   * The files that the project itself compiles. Only these have problems. `check` cannot keep the result of a rule that
   * reads this, so prefer an index.
   */
  get files(): readonly ts.SourceFile[] {
    this.onLook?.({});
    return this.ownFiles;
  }

  /** The folder of the tsconfig. Messages give paths from here. */
  get folder(): string {
    const { configFilePath } = this.host.program.getCompilerOptions();
    return typeof configFilePath === 'string' ? dirname(configFilePath) : this.host.program.getCurrentDirectory();
  }

  get lockPath(): string {
    return this.currentLock?.path ?? findLockPath(this.folder);
  }

  /** Throws a `SetupError` if the lock cannot be read. */
  get lock(): Lock {
    return this.first?.lock ?? (this.currentLock ??= this.readLock(this.lockPath));
  }

  /** The places where the locks of other packages have been looked for. */
  get otherLockPaths(): string[] {
    return [...this.otherLocks.keys()];
  }

  /** The lock that governs a file: the project's, or that of another package. It may throw a `SetupError`. */
  lockOf(file: ts.SourceFile): Lock | undefined {
    if (this.first) return this.first.lockOf(file);
    if (this.ownFiles.includes(file)) return this.lock;
    return lockPathsFrom(dirname(file.fileName))
      .map((path) => {
        // Noted first, so that a watcher also sees a lock that cannot be read being mended.
        if (!this.otherLocks.has(path)) this.otherLocks.set(path, undefined);
        const lock = this.otherLocks.get(path) ?? this.readLock(path);
        this.otherLocks.set(path, lock);
        return lock;
      })
      .at(-1);
  }

  /** This project with its siblings' sources in place of their declarations, for a question about one of its files. */
  withSources(file: ts.SourceFile): Analysis | undefined {
    const host = this.first ? undefined : this.siblings.hostFor(file);
    // Its answers may come from any file.
    if (host) this.onLook?.({});
    return host && (this.sources ??= new Analysis(host, this));
  }

  /** Reads schemas as a format of the lock sees them. */
  schemasIn(format: LockFormat): SchemaReader {
    const { host, following } = this;
    let reader = this.schemaReaders.get(format);
    reader ??= new SchemaReader(
      host,
      format === following.format ? following : new Evaluator(host, false, format),
      (declared, schema, isFrozen) => this.siblings.complete(declared, schema, isFrozen, format),
    );
    this.schemaReaders.set(format, reader);
    return reader;
  }

  forgetLock(): void {
    this.currentLock = undefined;
    this.otherLocks.clear();
    this.lockedFacts.clear();
  }

  /** Runs `compute` once for a file, until the locks are looked at again. Its looks are not observed, so no rule may. */
  untilLocksChange<Fact>(compute: (file: ts.SourceFile, analysis: Analysis) => Fact, file: ts.SourceFile): Fact {
    const facts = this.lockedFacts.get(compute) ?? new Map<ts.SourceFile, unknown>();
    this.lockedFacts.set(compute, facts);
    if (!facts.has(file)) facts.set(file, compute(file, this));
    // The function is the key, so the value is what it returned.
    return facts.get(file) as Fact;
  }

  /**
   * Runs `compute` once for a file, and keeps the result for later programs while the file and all that it imports stay
   * the same. So the result must not depend on the lock or on the file's importers, and may hold nodes but no symbol,
   * type or evaluated value, which would keep this program alive.
   */
  perFile<Fact>(compute: (file: ts.SourceFile, analysis: Analysis) => Fact, file: ts.SourceFile): Fact {
    const facts = this.factsOf(file);
    // The function is the key, so the value is what it returned.
    if (facts?.has(compute)) return facts.get(compute) as Fact;
    const fact = compute(file, this);
    facts?.set(compute, fact);
    return fact;
  }

  /** Whether `perFile` has a result at hand. */
  knows(compute: object, file: ts.SourceFile): boolean {
    return this.factsOf(file)?.has(compute) === true;
  }

  /** Gives `perFile` a result from an earlier process. */
  assume(compute: object, file: ts.SourceFile, fact: unknown): void {
    this.factsOf(file)?.set(compute, fact);
  }

  /** The project's files that an index lists under a key. Ask each time: a look that is remembered is not observed. */
  filesUnder(index: Index, key: string): readonly ts.SourceFile[] {
    this.onLook?.({ index, key });
    return this.filled(index).get(key) ?? [];
  }

  /** All the keys that an index gives the project's files. */
  keysIn(index: Index): string[] {
    this.onLook?.({ index });
    return [...this.filled(index).keys()];
  }

  /** Runs `work`, and tells `onLook` of each look that it takes beyond a file's imports. */
  observing<Result>(onLook: (look: Look) => void, work: () => Result): Result {
    this.onLook = onLook;
    try {
      return work();
    } finally {
      this.onLook = undefined;
    }
  }

  private factsOf(file: ts.SourceFile): FileFacts | undefined {
    // Nodes get their parents when the checker is made.
    if (!this.facts) this.host.program.getTypeChecker();
    // What one program leaves to the next is kept by tsconfig, and so is the first analysis's alone.
    this.facts ??= this.first
      ? new WeakMap(this.host.program.getSourceFiles().map((each) => [each, new Map<object, unknown>()]))
      : inheritFileFacts(this.host);
    return this.facts.get(file);
  }

  private filled(index: Index): ReadonlyMap<string, readonly ts.SourceFile[]> {
    const known = this.indexes.get(index);
    if (known) return known;
    const files = new Map<string, ts.SourceFile[]>();
    // Without the library there is nothing to list, and no need for a checker.
    for (const file of this.host.usesLibrary ? this.ownFiles : []) {
      for (const key of this.perFile(index, file)) if (!files.get(key)?.push(file)) files.set(key, [file]);
    }
    this.indexes.set(index, files);
    return files;
  }
}
