import type ts from 'typescript';
import type { Span } from '../../edit/draft.js';

/** A statement, or a schema that is written in place, with all that it refers to outside itself. */
export interface Piece {
  readonly node: ts.Node;
  readonly references: Reference[];
  /** Changes that the copy needs, other than to names. */
  readonly edits: (Span & { readonly text: string })[];
  /** The ends of the ids under which it registers schemas, which must not be used twice. */
  readonly idEnds: number[];
  /** The names that it uses and that no declaration of the copy may hide. */
  readonly globals: Set<string>;
  /** Why it cannot be copied, worded to follow "because". */
  obstacle?: string;
}

/** Text that has to name its target in the copy: a name, or a path to it such as `shared.Address`. */
export interface Reference extends Span {
  readonly target: Target;
  /** In `{ name }`, the key that has to stay. */
  readonly key?: string;
  /** How many functions of its piece it is in. At 0 it is evaluated with the piece, and in a type, `Infinity`, never. */
  readonly depth: number;
  readonly isCalled: boolean;
}

export type Target = Declared | Imported;

/** A name whose declarations are copied. There is one object for each. */
export interface Declared {
  readonly kind: 'declared';
  readonly name: string;
  readonly statements: readonly ts.Node[];
  readonly isType: boolean;
  /** It declares a type that other files may have to name, or it was exported. */
  readonly isPublic: boolean;
}

/** A name that the copy imports, as the original did. */
export interface Imported {
  readonly kind: 'imported';
  readonly name: string;
  /** The export's name, `default`, `*`, or `=` for all that `require` gives. */
  readonly exported: string;
  readonly module: Module;
  readonly isType: boolean;
  /** It belongs to the project, and is shared with today's code. */
  readonly isLive: boolean;
  /** It is imported because a copy would not see what is written to it. */
  readonly isState?: boolean;
}

export interface Module {
  /** As it was written. A relative one has been made an absolute path. */
  readonly specifier: string;
  /** Such as ` with { type: 'json' }`. */
  readonly attributes: string;
}
