import type { Check } from '../checks/check.js';
import type { LockedShape } from '../lock/locked-shape.js';
import { joinWire, type Alternative, type Joined } from '../shape/joined.js';
import { summarize } from '../structure/notation.js';
import type { Step } from '../structure/step.js';
import { childrenOf, has, type Structure } from '../structure/structure.js';
import { Conventions, type Source, type Treatment } from './conventions.js';
import { demandsOf, describeCheck, hidesValue } from './demands.js';
import { anyForm, placeOf, type Form, type FormOf, type Place } from './form.js';
import { mergeEqualForms } from './merge.js';
import { counterpartOf, reachesPayload } from './payload-side.js';
import { isRanked } from './trial-order.js';
import { formsOf } from './variant-forms.js';

/** The JSON documents that an entry of the lock accepts. It allows more where it is unsure, and says so. */
export function readWire({ shape, format }: LockedShape): Place {
  const reader = new WireReader(new Conventions(format, shape.constraints));
  return mergeEqualForms(reader.read(joinWire(shape), shape.payload === shape.wire ? undefined : shape.payload));
}

/** The omission of a place whose value goes on to another validator. */
const PIPED = 'what another validator demands of this value';

/** Where a value stands. An item of a tuple may be optional on both sides, or only until it has been read. */
type Position = 'required' | 'optional' | 'optionalOnWire';

type Places = Map<Joined, Map<Structure | undefined, Place>>;

class WireReader {
  /** An item of a tuple is optional by its position, so it shares no place with a value that is not. */
  private readonly places: Record<Position, Places> = {
    required: new Map(),
    optional: new Map(),
    optionalOnWire: new Map(),
  };
  /** A queue, since the graph may have cycles and be deep. */
  private readonly unfilled: [Place, Source, Position][] = [];

  constructor(private readonly conventions: Conventions) {}

  read(joined: Joined, payload: Structure | undefined): Place {
    const root = this.reach({ joined, payload });
    for (const [place, source, position] of this.unfilled) this.fill(place, source, position);
    return root;
  }

  private reach(source: Source, position: Position = 'required'): Place {
    const places = this.places[position];
    const known = places.get(source.joined) ?? new Map<Structure | undefined, Place>();
    places.set(source.joined, known);
    let place = known.get(source.payload);
    if (place) return place;
    place = { ...placeOf(anyForm(), this.conventions.dialects), isOptional: position !== 'required' };
    known.set(source.payload, place);
    this.unfilled.push([place, source, position]);
    return place;
  }

  private fill(place: Place, { joined, payload }: Source, position: Position): void {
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
    place.isPiped = joined.delegates || alternatives.some(({ delegates }) => delegates);
    place.isNullable = allows(this.conventions.nullValue({ joined, payload }), 'whether null is converted too', omit);
    place.isOptional ||= allows(this.conventions.absence(joined), 'whether the value may be absent', omit);
    const waiver = this.conventions.waiver(joined);
    if (waiver) place.isNullable = place.isOptional = true;
    if (waiver === 'anything') {
      omit('the type and the checks, which hold only under a condition');
      place.form = anyForm();
    }
    this.addFallbacks(place, joined, position !== 'optional' && !has(payload ?? structure, 'undefined'), omit);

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
    const { conventions } = this;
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
        variant.kind === 'tuple' &&
        step.kind === 'item' &&
        allows(
          conventions.missingItem(variant, step.index, joined, demands),
          `whether item ${step.index} may be missing`,
          omit,
        );
      const read = counterpart ?? variant;
      const staysOptional =
        read.kind === 'tuple' && step.kind === 'item' && read.elements[step.index]?.form === 'optional';
      const position = isOptional ? (staysOptional ? 'optional' : 'optionalOnWire') : 'required';
      return this.reach({ joined, payload: payloads.get(step) }, position);
    };
    const forms = formsOf(variant, { conventions, demands, below, omit });
    const marked = checks.length > 0 ? forms.map((form) => ({ ...form, written: checks })) : forms;
    // A member with a fallback takes whatever the others do not.
    return checks.some(({ kind }) => kind === 'catch') ? [...marked, anyForm()] : marked;
  }

  private addFallbacks(
    place: Place,
    { checks, delegates, alternatives }: Joined,
    fillsAbsence: boolean,
    omit: (what: string) => void,
  ): void {
    const takesAbsence = (check: Check): boolean => check.kind === 'catch';
    if (alternatives.some((each) => each.checks.some(takesAbsence))) place.isOptional = true;

    checks.forEach((check, index) => {
      if (check.kind !== 'default' && check.kind !== 'catch') return;
      // After a conversion, the replacement is of the type that comes out.
      const isPlain = !checks.slice(0, index).some((each) => each.kind !== 'coerce' && hidesValue(each));
      const value = isPlain && 'data' in check.replacement ? { value: check.replacement.data } : undefined;
      if (check.kind === 'default') {
        if (value) place.fill = { ...value, isParsed: this.conventions.parsesDefault(check) };
        else omit(describeCheck(check));
      } else if (value && !delegates && checks.slice(index + 1).every(({ kind }) => kind === 'default')) {
        place.rescue = { ...value, fillsAbsence };
      } else {
        omit(describeCheck(check));
        place.form = unite([place.form, anyForm()]);
        place.isOptional = true;
      }
    });
  }
}

/** What may be taken is allowed, and `doubt` is then noted. */
function allows(treatment: Treatment, doubt: string, omit: (what: string) => void): boolean {
  if (treatment === 'unknown') omit(doubt);
  return treatment !== 'refused';
}

function isAbsence({ variant }: Alternative): boolean {
  return has([variant], 'undefined');
}

/** `null` and `undefined` are facts of the place. A private member that is unread may be a method, which JSON drops. */
function isValue({ variant }: Alternative, structure: Structure): boolean {
  if (variant.kind !== 'leaf') return true;
  return variant.text === 'function' ? !has(structure, 'unread') : !/^(?:null|undefined)$/.test(variant.text);
}

/** One form for several, with all plain literals in one member. One that is tried at a certain rank keeps its own. */
function unite(given: readonly Form[]): Form {
  const forms = given.flatMap((form) => (form.kind === 'union' ? form.members : form.kind === 'never' ? [] : form));
  const isPlainLiteral = (form: Form): form is FormOf<'literals'> => form.kind === 'literals' && !isRanked(form);
  const literals = new Set(forms.filter(isPlainLiteral).flatMap((form) => form.values));
  const isBoolean = literals.has(true) && literals.has(false);
  const values = [...literals].filter((value) => !isBoolean || typeof value !== 'boolean');
  const members: Form[] = [
    ...(values.length > 0 ? [{ kind: 'literals', values, checks: [] } as const] : []),
    ...(isBoolean ? [{ kind: 'boolean', checks: [] } as const] : []),
    ...forms.filter((form) => !isPlainLiteral(form)),
  ];
  return members.length > 1 ? { kind: 'union', members, checks: [] } : (members[0] ?? { kind: 'never', checks: [] });
}
