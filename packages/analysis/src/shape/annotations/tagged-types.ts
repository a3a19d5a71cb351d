import type ts from 'typescript';
import type { Unguarded } from '../../validators/read-constraints.js';
import type { Reader } from '../../validators/reader.js';
import type { Sketch } from '../../validators/sketch.js';
import { mayHaveCheckTags } from './comment-tags.js';
import type { Decorators } from './decorators.js';
import { TagReader } from './tag-reader.js';
import { TypeSketcher } from './type-sketcher.js';

/** What the JSDoc tags in a type come to. */
export interface TagReading {
  /** The type with all of its annotations, if some tag is a check. */
  readonly sketch?: Sketch;
  readonly faults: readonly Unguarded[];
}

/** Reads the JSDoc tags of the types in one program. */
export class TaggedTypes {
  private readonly tags: TagReader;
  private readonly sketcher: TypeSketcher;
  private hasAny: boolean | undefined;

  constructor(
    private readonly reader: Reader,
    decorators: Decorators,
  ) {
    this.tags = new TagReader(reader);
    this.sketcher = new TypeSketcher(reader, decorators, this.tags);
  }

  /** `node` gives the source of the type, where it has one. */
  read(type: ts.Type, node: () => ts.TypeNode | undefined): TagReading | undefined {
    const { format, host } = this.reader;
    // This only spares the walk, which would find nothing. So no result depends on a file that it does not import.
    this.hasAny ??=
      format.has.commentTags &&
      host.program.getSourceFiles().some((file) => !host.isStandardFile(file) && mayHaveCheckTags(file));
    if (!this.hasAny) return undefined;
    const sketch = this.sketcher.sketchOf(type, true, node());
    const { hasChecks, faults } = this.tags.survey(sketch);
    return { sketch: hasChecks ? sketch : undefined, faults };
  }
}
