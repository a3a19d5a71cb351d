import type ts from 'typescript';
import { compareShapes, type LockFormat } from '../../../model/src/index.js';
import { shownPath } from '../disk/configs.js';
import { stampOf } from '../disk/stamp.js';
import { Evaluator } from '../evaluate/evaluator.js';
import { createHost, type Host } from '../host.js';
import { createSourceProgram } from '../siblings/source-program.js';
import { isForLackOfCode } from '../siblings/wording.js';
import { SchemaReader, type SchemaReading } from './schema-reader.js';
import type { SchemaNode } from './sides.js';

/** A run over many files spends at most one part in this many on looking at the disk. */
const SURVEY_INTERVAL_FACTOR = 20;

interface Opened {
  /** Absent if no declaration leads to a source. */
  readonly host?: Host;
  /** Why the sources cannot stand in for the declarations, worded to follow "because". */
  readonly fault?: string;
}

/** Reads a schema again from the source of sibling packages, where their declarations leave a part of it unguarded. */
export class SiblingReader {
  private opened: Opened | undefined;
  private readonly readers = new Map<LockFormat, SchemaReader>();
  private readonly stamps = new Map<string, string | undefined>();
  private nextSurvey = 0;

  /** `onUse` is told of each file whose results now depend on more than its program. */
  constructor(
    private readonly first: Host,
    private readonly onUse: (file: ts.SourceFile) => void,
  ) {}

  /** The files that have been read besides the program's own. */
  get paths(): string[] {
    return [...this.stamps.keys()];
  }

  /** Whether one of them has changed. An editor keeps its program meanwhile. */
  isStale(): boolean {
    const start = performance.now();
    if (start < this.nextSurvey) return false;
    const isStale = [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
    this.nextSurvey = start + (performance.now() - start) * SURVEY_INTERVAL_FACTOR;
    return isStale;
  }

  /** The program with the sources, if it can answer for a file. */
  hostFor(file: ts.SourceFile): Host | undefined {
    this.onUse(file);
    const { host, fault } = (this.opened ??= this.open());
    return fault === undefined && host?.program.getSourceFile(file.fileName) === file ? host : undefined;
  }

  /** The better of `declared` and the reading from source. */
  complete(declared: SchemaReading, schema: SchemaNode, isFrozen: boolean, format: LockFormat): SchemaReading {
    if (declared.kind === 'failure' || !declared.unguarded.some(({ reason }) => isForLackOfCode(reason)))
      return declared;
    const file = schema.getSourceFile();
    this.onUse(file);
    const { host, fault } = (this.opened ??= this.open());
    if (!host || host.program.getSourceFile(file.fileName) !== file) return declared;
    const keepDeclared = (reason: string): SchemaReading => ({
      ...declared,
      unguarded: [{ path: '', reason }, ...declared.unguarded],
    });
    if (fault !== undefined) return keepDeclared(fault);

    const reader = this.readers.get(format) ?? new SchemaReader(host, new Evaluator(host, false, format));
    this.readers.set(format, reader);
    const reading = reader.read(schema, isFrozen);
    if (reading.kind === 'failure') {
      const [cause] = reading.message.split('. ');
      return keepDeclared(`the source of a package that it uses cannot be read with this project's options (${cause})`);
    }
    // Without the feature, an entry may have been made from the declarations, so the source may only add to them.
    return !format.has.siblingSource && compareShapes(declared.shape, reading.shape).changes.length > 0
      ? declared
      : reading;
  }

  private open(): Opened {
    const { program, added = [] } = createSourceProgram(this.first) ?? {};
    if (!program) return {};
    for (const { fileName } of added) this.stamps.set(fileName, stampOf(fileName));
    const host = createHost(this.first.ts, program);
    const broken = added.find((file) => program.getSyntacticDiagnostics(file).length > 0);
    return { host, fault: broken && `${shownPath(broken.fileName)} has a syntax error` };
  }
}
