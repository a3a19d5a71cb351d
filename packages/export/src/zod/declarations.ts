import { formsBelow, type Form } from '../../../model/src/wire/index.js';

/** How the named forms of one media type are declared. */
export interface Declarations {
  /** Each after those that it uses, as far as cycles allow. */
  readonly order: readonly Form[];
  /** Those whose type the compiler could not infer, or could not write into a declaration file. */
  readonly annotated: ReadonlySet<Form>;
}

// The compiler gives up on an inferred type of a million characters, and spells out a constant at each use.
const MAX_INFERRED_FORMS = 1500;

/** `root` comes last. */
export function declarationsOf(root: Form, isNamed: (form: Form) => boolean): Declarations {
  const order: Form[] = [];
  const annotated = new Set<Form>();
  const sizes = new Map<Form, number>();
  const open = new Set([root]);
  // A walk in depth, with a stack of its own, since a cycle may be longer than the engine's.
  const stack = [{ form: root, next: formsBelow(root).values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: below } = top.next.next();
    if (below && open.has(below) && isNamed(below)) annotated.add(below);
    else if (below && !sizes.has(below)) {
      open.add(below);
      stack.push({ form: below, next: formsBelow(below).values() });
    } else if (!below) {
      const { form } = top;
      const size = formsBelow(form).reduce((sum, each) => sum + (annotated.has(each) ? 1 : (sizes.get(each) ?? 1)), 1);
      if (size > MAX_INFERRED_FORMS && (isNamed(form) || form === root)) annotated.add(form);
      if (isNamed(form)) order.push(form);
      sizes.set(form, size);
      open.delete(form);
      stack.pop();
    }
  }
  return { order, annotated };
}
