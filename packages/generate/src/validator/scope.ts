import type { Form, Notes } from '../../../model/src/wire/index.js';
import type { Declarations } from './declarations.js';

/** Where in a document something is first met. */
export interface Site {
  /** Such as `lines[].price`, for notes. */
  readonly path: string;
  /** What a person would call it, for names. */
  readonly words: readonly string[];
}

/** What writing one function needs to know of the validator around it. */
export interface Scope {
  readonly declarations: Declarations;
  readonly notes: Notes;
  /** The name of the function that reads a form. Asking for it declares it. */
  readonly readerOf: (form: Form, site: Site) => string;
  /** Whether a form leads to a cycle, so that its function counts the depth. */
  readonly isUnbounded: (form: Form) => boolean;
  /** Whether a union's members hold further unions whose members are tried in turn. */
  readonly nestsTrials: (union: Form) => boolean;
}

/** The call that reads a value as a form. */
export function callOf(form: Form, value: string, site: Site, scope: Scope): string {
  return `${scope.readerOf(form, site)}(${value}${scope.isUnbounded(form) ? ', depth' : ''})`;
}

/** Statements between braces. */
export function block(head: string, lines: readonly string[]): string {
  return `${head} {\n  ${lines.join('\n').replace(/\n(?!\n)/g, '\n  ')}\n}`;
}
