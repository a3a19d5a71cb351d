import type ts from 'typescript';
import type { PlacedDifference } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import { contains } from '../nodes.js';

export type Severity = 'error' | 'warning';

/** An edit that an editor may offer, and never applies unasked. */
export interface Suggestion {
  readonly description: string;
  /** In the same file as the finding. */
  readonly node: ts.Node;
  readonly replacement: string;
  /** A second edit in that file, such as an import that the replacement needs. */
  readonly insertion?: { readonly after: ts.Node; readonly text: string };
}

export interface Finding {
  readonly node: ts.Node;
  /** Names the thing, the harm and the remedy. It reads the same in every front end. */
  readonly message: string;
  readonly mediaType?: string;
  /** It stays a warning where a front end makes the rule an error. */
  readonly isAdvice?: boolean;
  /** How the media type differs from the lock, where `bump` is the remedy. */
  readonly changes?: readonly PlacedDifference[];
  readonly suggestions?: readonly Suggestion[];
}

export interface Rule {
  /** Also the name of the ESLint rule and of the page `docs/rules/<name>.md`. */
  readonly name: string;
  readonly description: string;
  readonly severity: Severity;
  /** `build` rules run everywhere. `lint` rules run in ESLint and the CLI, and `strict` ones there on request. */
  readonly level: 'build' | 'lint' | 'strict';
  /** It gives useful findings from one file's text alone: see `analyzeText`. */
  readonly worksWithoutTypes?: boolean;
  readonly hasSuggestions?: boolean;
  readonly check: (file: ts.SourceFile, analysis: Analysis) => Finding[];
}

/** `node` if it lies inside `call`, and otherwise the call: a problem stays in the file that is being checked. */
export function placeIn(call: ts.Node, node: ts.Node): ts.Node {
  return contains(call, node) ? node : call;
}
