import { familyOf, type Check } from '../checks/check.js';
import type { LockFormat } from '../lock-version.js';
import type { LockedShape } from '../lock/locked-shape.js';
import { joinWire, type Alternative, type Joined } from '../shape/joined.js';
import { summarize } from '../structure/notation.js';
import type { Step } from '../structure/step.js';
import { childrenOf, has, type Structure, type Variant } from '../structure/structure.js';
import { demandsOf, describeCheck, hidesValue, type Demands } from './demands.js';
import { anyForm, placeOf, type Form, type Place } from './form.js';
import { mergeEqualForms } from './merge.js';
import { counterpartOf, reachesPayload } from './payload-side.js';
import { formsOf } from './variant-forms.js';

/** The JSON documents that an entry of the lock accepts. It allows more where it is unsure, and says so. */
export function readWire({ shape, format }: LockedShape): Place {
  const reader = new WireReader(format);
  return mergeEqualForms(reader.read(joinWire(shape), shape.payload === shape.wire ? undefined : shape.payload));
}

/** What one place is made from. `payload` is what readers get there, where that is known and may differ. */
interface Source {
  readonly joined: Joined;
  readonly payload: Structure | undefined;
}

/** The omission of a place whose value goes on to another validator. */
export const PIPED = 'what another validator demands of this value';

class WireReader {
  private readonly places = new Map<Joined, Map<Structure | undefined, Place>>();
  /** A queue, since the graph may have cycles and be deep. */
  private readonly unfilled: [Place, Source][] = [];

  constructor(private readonly format: LockFormat) {}

  read(joined: Joined, payload: Structure | undefined): Place {
    const root = this.reach({ joined, payload });
    for (const [place, source] of this.unfilled) this.fill(place, source);
    return root;
  }

  private reach(source: Source, isOptional = false): Place {
    const known = this.places.get(source.joined) ?? new Map<Structure | undefined, Place>();
    this.places.set(source.joined, known);
    // An item of a tuple is optional by its position, so its place is its own.
    let place = isOptional ? undefined : known.get(source.payload);
    if (place) return place;
    place = { ...placeOf(anyForm()), isOptional };
    if (!isOptional) known.set(source.payload, place);
    this.unfilled.push([place, source]);
    return place;
  }

  private fill(place: Place, { joined, payload }: Source): void {
    const { structure, checks } = joined;
    const omissions = new Set<string>();
    const omit = (what: string): void => void omissions.add(what);
    if (joined.delegates) omit(PIPED);
    if (joined.isPartial) omit('checks that the lock does not tie to one part of the type');

    const own = checks.filter(({ kind }) => kind !== 'default' && kind !== 'catch');
    const isConverted = joined.delegates || own.some(hidesValue);
    const alternatives = joined.alternatives.filter((each) => isValue(each, structure));
    const forms = alternatives.flatMap((each) => this.formsOf(each, own, isConverted ? undefined : payload, omit));
    if (alternatives.length === 0) demandsOf(own).omissions.forEach(omit);

    const everyCheck = [...checks, ...joined.alternatives.flatMap((each) => each.checks)];
    place.form = unite(forms);
    place.written = checks;
    place.isNullable = has(structure, 'null') || coercionSparesNull({ joined, payload }, omit);
    place.isOptional ||= this.mayBeAbsent(joined, everyCheck, omit);
    this.addFallbacks(place, joined, omit);

    const isExplained = omissions.size > 0 || everyCheck.some(hidesValue);
    const isKept = ({ variant }: Alternative): boolean => !payload || reachesPayload(variant, payload);
    if (
      payload &&
      !isExplained &&
      !joined.alternatives.every((each) => (place.fill && isAbsence(each)) || isKept(each))
    ) {
      omit(`the step from this value to the ${summarize(payload)} that readers get`);
    }
    place.omissions = [...omissions];
  }

  private formsOf(
    { variant, checks, delegates, children }: Alternative,
    outer: readonly Check[],
    payload: Structure | undefined,
    omit: (what: string) => void,
  ): Form[] {
    const unseen = delegates ? outer.filter((check) => !('policy' in check)) : [];
    const demands = demandsOf([...checks, ...outer.filter((check) => !unseen.includes(check))]);
    [...(delegates ? [PIPED] : []), ...demands.omissions, ...unseen.map(describeCheck)].forEach(omit);

    const isConverted = delegates || checks.some(hidesValue);
    const counterpart = payload && !isConverted ? counterpartOf(variant, payload) : undefined;
    const payloads = new Map(counterpart ? childrenOf(counterpart) : []);
    const below = (step: Step): Place | undefined => {
      const joined = children().get(step);
      if (!joined) return undefined;
      const isOptional =
        variant.kind === 'tuple' && step.kind === 'item' && mayLack(variant, step.index, joined, demands, omit);
      return this.reach({ joined, payload: payloads.get(step) }, isOptional);
    };
    const forms = formsOf(variant, { demands, below, omit });
    const marked = checks.length > 0 ? forms.map((form) => ({ ...form, written: checks })) : forms;
    // A member with a fallback takes whatever the others do not.
    return checks.some(({ kind }) => kind === 'catch') ? [...marked, anyForm()] : marked;
  }

  private mayBeAbsent(joined: Joined, checks: readonly Check[], omit: (what: string) => void): boolean {
    const { structure } = joined;
    if (has(structure, 'undefined') || has(structure, 'unread')) return true;
    // Format 1 does not record whether an `unknown` field may be absent.
    if (has(structure, 'unknown') && this.format === 1) return true;
    // Zod 3 coerces an absent value too, though its types demand one.
    const convertsAbsence = has(structure, 'unknown')
      ? mayPreprocess(joined)
      : checks.some((check) => check.kind === 'coerce' && /^(?:string|boolean)$/.test(check.to));
    if (convertsAbsence) omit('whether the value may be absent');
    return convertsAbsence;
  }

  private addFallbacks(place: Place, { checks, delegates, alternatives }: Joined, omit: (what: string) => void): void {
    const takesAbsence = (check: Check): boolean => check.kind === 'catch';
    if (alternatives.some((each) => each.checks.some(takesAbsence))) place.isOptional = true;

    checks.forEach((check, index) => {
      if (check.kind !== 'default' && check.kind !== 'catch') return;
      // After a conversion, the replacement is of the type that comes out.
      const isPlain = !checks.slice(0, index).some((each) => each.kind !== 'coerce' && hidesValue(each));
      const value = isPlain && 'data' in check.replacement ? { value: check.replacement.data } : undefined;
      if (check.kind === 'default') {
        if (value) place.fill = { ...value, isParsed: check.isParsed ?? (this.format === 1 ? undefined : true) };
        else omit(describeCheck(check));
      } else if (value && !delegates && checks.slice(index + 1).every(({ kind }) => kind === 'default')) {
        place.rescue = value;
      } else {
        omit(describeCheck(check));
        place.form = unite([place.form, anyForm()]);
        place.isOptional = true;
      }
    });
  }
}

/** Zod 4 gives a coercion the input `unknown`, so only its output shows a `nullable` around it. */
function coercionSparesNull(
  { joined: { structure, checks, delegates }, payload }: Source,
  omit: (what: string) => void,
): boolean {
  if (!has(structure, 'unknown') || !checks.some(({ kind }) => kind === 'coerce')) return false;
  const isHidden =
    delegates || checks.some((check) => check.kind !== 'coerce' && check.kind !== 'catch' && hidesValue(check));
  if (payload && !isHidden && !has(payload, 'unknown')) return has(payload, 'null');
  omit('whether null is converted too');
  return true;
}

/** Zod 4 runs a `preprocess` on an absent value too, though its types demand one. A partial view may hide one. */
function mayPreprocess({ structure, checks, alternatives, isPartial }: Joined): boolean {
  const isFirstCode = (own: readonly Check[]): boolean => {
    const first = own.find(hidesValue);
    return first !== undefined && first.kind !== 'coerce' && first.kind !== 'catch';
  };
  return (
    has(structure, 'unknown') && (isPartial || [checks, ...alternatives.map((each) => each.checks)].some(isFirstCode))
  );
}

/** Whether a tuple may end before an item. Valibot, and zod before a rest, give a missing item `undefined` to judge. */
function mayLack(
  { elements }: Variant & { kind: 'tuple' },
  index: number,
  joined: Joined,
  { policy, checks }: Demands,
  omit: (what: string) => void,
): boolean {
  const { structure } = joined;
  const form = elements[index]?.form;
  if (form !== 'required') return form === 'optional';
  // Only valibot has a policy for tuples.
  if (policy) return has(structure, 'unknown');
  const isLoose = mayPreprocess(joined) || (has(structure, 'unknown') && elements.some((each) => each.form === 'rest'));
  const hasLeastLength = checks.some((check) => familyOf(check) === 'length >');
  if ((isLoose || has(structure, 'undefined')) && !hasLeastLength) omit(`whether item ${index} may be missing`);
  return isLoose;
}

function isAbsence({ variant }: Alternative): boolean {
  return has([variant], 'undefined');
}

/** `null` and `undefined` are facts of the place. A private member that is unread may be a method, which JSON drops. */
function isValue({ variant }: Alternative, structure: Structure): boolean {
  if (variant.kind !== 'leaf') return true;
  return variant.text === 'function' ? !has(structure, 'unread') : !/^(?:null|undefined)$/.test(variant.text);
}

/** One form for several, with all plain literals in one member. */
function unite(given: readonly Form[]): Form {
  const forms = given.flatMap((form) => (form.kind === 'union' ? form.members : form.kind === 'never' ? [] : form));
  const literals = new Set(forms.flatMap((form) => (form.kind === 'literals' ? form.values : [])));
  const isBoolean = literals.has(true) && literals.has(false);
  const values = [...literals].filter((value) => !isBoolean || typeof value !== 'boolean');
  const members: Form[] = [
    ...(values.length > 0 ? [{ kind: 'literals', values, checks: [] } as const] : []),
    ...(isBoolean ? [{ kind: 'boolean', checks: [] } as const] : []),
    ...forms.filter(({ kind }) => kind !== 'literals'),
  ];
  return members.length > 1 ? { kind: 'union', members, checks: [] } : (members[0] ?? { kind: 'never', checks: [] });
}
