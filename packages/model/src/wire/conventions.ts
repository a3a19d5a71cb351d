import { isLeastLength, type Check, type Fallback, type Policy } from '../checks/check.js';
import { EVERY_DIALECT, type Dialect } from '../checks/dialects.js';
import { takesAnyType } from '../checks/traits.js';
import { waiverOf } from '../checks/waivers.js';
import { constraintsBelow, type Constraints } from '../constraints/constraints.js';
import { nodesReaching } from '../graph/reach.js';
import type { LockFormat } from '../lock-version.js';
import type { Joined } from '../shape/joined.js';
import { OUTLINED_EMPTY } from '../shape/outlined.js';
import { has, type ObjectVariant, type Structure, type TupleVariant } from '../structure/structure.js';
import { hidesValue, type Demands } from './demands.js';

/** Whether a validator lets a value through. For `unknown`, the view lets it through and notes that it is unsure. */
export type Treatment = 'taken' | 'refused' | 'unknown';

/** One place of a shape. `payload` is what readers get there, where that is known and may differ. */
export interface Source {
  readonly joined: Joined;
  readonly payload: Structure | undefined;
}

/** What an object does with the keys that are not its fields. */
export interface OtherKeys {
  readonly policy: Policy;
  /** The lock does not show that the policy is the validator's. */
  readonly isUnsure: boolean;
}

/** The one index signature of an object without fields. */
export interface RecordKeys {
  readonly isOfStrings: boolean;
  readonly hasChecks: boolean;
}

/**
 * All that the JSON view has to know of the library behind an entry. The lock names no library, and one text can stand
 * for validators that behave differently. The view asks here, and infers nothing itself.
 */
export class Conventions {
  /** How the checks may be run. */
  readonly dialects: readonly Dialect[] = EVERY_DIALECT;

  /** An empty object without a policy is a plain type, since nothing in the entry could be a validator of one. */
  private readonly hasPlainEmptyTypes: boolean;

  constructor(
    private readonly format: LockFormat,
    constraints: Constraints,
  ) {
    this.hasPlainEmptyTypes = format.has.emptyObjects && !mayHaveEmptyValidator(constraints);
  }

  /** What the validator lets through unchecked at a place, whatever its type says. */
  waiver({ checks }: Joined): ReturnType<typeof waiverOf> {
    const waivers = this.format.has.waivedChecks ? checks.map(waiverOf) : [];
    return waivers.includes('anything') ? 'anything' : waivers.find((each) => each !== undefined);
  }

  /** Of a value that is absent, before any fallback. */
  absence(joined: Joined): Treatment {
    const { structure, checks, alternatives } = joined;
    if (has(structure, 'undefined') || has(structure, 'unread')) return 'taken';
    // The entry may not record whether an `unknown` field may be absent.
    if (has(structure, 'unknown') && !this.format.has.absentUnknown) return 'taken';
    if (has(structure, 'unknown')) return mayPreprocess(joined) ? 'unknown' : 'refused';
    // Zod 3 coerces an absent value too, though its types demand one.
    const all = [...checks, ...alternatives.flatMap((each) => each.checks)];
    const coerces = all.some((check) => check.kind === 'coerce' && (check.to === 'string' || check.to === 'boolean'));
    return coerces ? 'unknown' : 'refused';
  }

  /** Of `null` as it is. Zod 4 gives a coercion the input `unknown`, so only its output shows a `nullable` around it. */
  nullValue({ joined: { structure, checks, delegates }, payload }: Source): Treatment {
    if (has(structure, 'null')) return 'taken';
    if (!has(structure, 'unknown') || !checks.some(({ kind }) => kind === 'coerce')) return 'refused';
    const isHidden = delegates || checks.some((check) => !takesAnyType(check) && hidesValue(check));
    if (!payload || isHidden || has(payload, 'unknown')) return 'unknown';
    return has(payload, 'null') ? 'taken' : 'refused';
  }

  /** Of a tuple that ends before an item. Valibot, and zod 4 before a rest, give a missing item `undefined` to judge. */
  missingItem({ elements }: TupleVariant, index: number, item: Joined, { policy, checks }: Demands): Treatment {
    const form = elements[index]?.form;
    if (form !== 'required') return form === 'optional' ? 'taken' : 'refused';
    const isOfAnyType = has(item.structure, 'unknown');
    // Only valibot has a policy for tuples.
    if (policy) return isOfAnyType ? 'taken' : 'refused';
    const isLoose = mayPreprocess(item) || (isOfAnyType && elements.some((each) => each.form === 'rest'));
    if (!isLoose && !has(item.structure, 'undefined')) return 'refused';
    // A least length settles it, whatever the item takes.
    return checks.some(isLeastLength) ? 'taken' : 'unknown';
  }

  /** Whether a default has to pass the checks. It is `undefined` where the lock does not say. */
  parsesDefault({ isParsed }: Fallback): boolean | undefined {
    return isParsed ?? (this.format.has.zodDefaults ? true : undefined);
  }

  /** Of a string, a number or an array. The type `{}` takes them, and a validator of an empty object does not. */
  nonObject(variant: ObjectVariant, { policy }: Demands): Treatment {
    if (variant.fields.size > 0 || policy) return 'refused';
    return this.hasPlainEmptyTypes && variant !== OUTLINED_EMPTY ? 'taken' : 'unknown';
  }

  /** Unless the lock has a policy, they are dropped, as zod and valibot do. */
  otherKeys({ fields }: ObjectVariant, { policy }: Demands): OtherKeys {
    // `Record<string, never>` is also the type of `z.object({})`, which takes any key.
    const isEmpty = [...fields].some(
      ([step, values]) => step.kind === 'index' && step.key.text === 'string' && values.length === 0,
    );
    if (isEmpty && fields.size === 1 && this.hasPlainEmptyTypes) return { policy: policy ?? 'reject', isUnsure: false };
    return { policy: policy ?? 'strip', isUnsure: isEmpty && !policy };
  }

  /** Whether a record refuses a key that is not of its kind, as zod's does. Arktype's leaves it undeclared. */
  refusesUnfitKey({ isOfStrings, hasChecks }: RecordKeys, { policy }: Demands): boolean {
    return policy === 'reject' || (isOfStrings && (!policy || !hasChecks));
  }
}

/** Its policy may be unread, be left out below a type that hides it, or be one that the view cannot tie to its place. */
function mayHaveEmptyValidator(root: Constraints): boolean {
  const isSign = (check: Check): boolean =>
    check.kind === 'unread' || check.kind === 'accepts' || (check.kind === 'unknownKeys' && check.policy === 'strip');
  const isOutlinedEmpty = ({ type = [] }: Constraints): boolean =>
    type.some((part) => part.kind === 'named' && part.name === 'object' && part.steps.length === 0);
  return nodesReaching([root], constraintsBelow, (node) => node.checks.some(isSign) || isOutlinedEmpty(node)).has(root);
}

/** Zod 4 runs a `preprocess` on an absent value too, though its types demand one. A partial view may hide one. */
function mayPreprocess({ structure, checks, alternatives, isPartial }: Joined): boolean {
  const isFirstCode = (own: readonly Check[]): boolean => {
    const first = own.find(hidesValue);
    return first !== undefined && !takesAnyType(first);
  };
  return (
    has(structure, 'unknown') && (isPartial || [checks, ...alternatives.map((each) => each.checks)].some(isFirstCode))
  );
}
