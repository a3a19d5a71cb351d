import type { Policy } from '../checks/check.js';
import type { Leaf } from '../structure/leaf.js';
import { summarize } from '../structure/notation.js';
import { ELEMENT, itemStep, KEY, type Step } from '../structure/step.js';
import type { Composite, Variant } from '../structure/structure.js';
import type { Conventions } from './conventions.js';
import { describeCheck, type Demands } from './demands.js';
import { passesInSome } from './fit.js';
import { anyForm, placeOf, type Form, type Place } from './form.js';

/** What turning one variant into forms needs from the walk. */
export interface Surroundings {
  readonly conventions: Conventions;
  readonly demands: Demands;
  /** The place one step below. It may not be filled in yet. */
  readonly below: (step: Step) => Place | undefined;
  readonly omit: (what: string) => void;
}

const COERCIONS = ['string', 'number', 'boolean', 'date'] as const;
const ANYWHERE = (): Place => placeOf(anyForm());

/** The forms that a variant has in JSON. */
export function formsOf(variant: Variant, around: Surroundings): Form[] {
  const { checks, coercion } = around.demands;
  if (coercion !== undefined) {
    const kind = COERCIONS.find((each) => each === coercion);
    if (kind) return [{ kind, coerces: true, checks }];
    around.omit(`the conversion to ${coercion}`);
    return [anyForm()];
  }
  const forms = variant.kind === 'leaf' ? formsOfLeaf(variant, around) : formsOfComposite(variant, around);
  if (forms.some(({ kind }) => kind === 'any')) checks.map(describeCheck).forEach(around.omit);
  return forms;
}

function formsOfLeaf(leaf: Leaf, around: Surroundings): Form[] {
  const { checks } = around.demands;
  if (leaf.form === 'literal') {
    const { value } = leaf;
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return [foreign(leaf)];
    const results = checks.map((check) => passesInSome(value, check, around.conventions.dialects));
    // After a check that cannot be judged, the value may be another.
    const judged = results.includes(undefined) ? results.indexOf(undefined) : results.length;
    checks.slice(judged).map(describeCheck).forEach(around.omit);
    return results.slice(0, judged).includes(false) ? [] : [{ kind: 'literals', values: [value], checks: [] }];
  }
  if (leaf.form !== 'keyword') return [{ kind: 'string', template: leaf, checks }];
  switch (leaf.text) {
    case 'string':
      return [{ kind: 'string', checks }];
    case 'number':
      return checks.some(({ kind }) => kind === 'nan')
        ? [{ ...anyForm('NaN'), isForeign: true }]
        : [{ kind: 'number', checks }];
    case 'object':
      checks.map(describeCheck).forEach(around.omit);
      return anyContainer(around.demands.policy);
    case 'unknown':
      return [anyForm()];
    case 'unread':
      around.omit('the type, which could not be read');
      return [anyForm('unread')];
    default:
      return [foreign(leaf)];
  }
}

function formsOfComposite(variant: Composite, around: Surroundings): Form[] {
  const { checks, policy } = around.demands;
  const below = (step: Step): Place => around.below(step) ?? ANYWHERE();
  switch (variant.kind) {
    case 'array':
      return [{ kind: 'array', element: below(ELEMENT), checks }];
    case 'tuple': {
      const places = variant.elements.map((_, index) => below(itemStep(index)));
      const rest = variant.elements.findIndex(({ form }) => form === 'rest');
      const isOpen = rest < 0 && policy !== undefined && policy !== 'reject';
      // The checks see the tuple without the items that it ignores.
      if (isOpen) checks.map(describeCheck).forEach(around.omit);
      const [items, lastItems] = rest < 0 ? [places, []] : [places.slice(0, rest), places.slice(rest + 1)];
      return [{ kind: 'tuple', items, rest: places[rest], lastItems, isOpen, checks: isOpen ? [] : checks }];
    }
    case 'object': {
      const others = around.conventions.nonObject(variant, around.demands);
      if (others === 'refused') return [objectForm(variant, around)];
      if (others === 'unknown') around.omit('whether {} means an object or any value');
      return [...(['string', 'number', 'boolean'] as const).map((kind) => ({ kind, checks: [] })), ...anyContainer()];
    }
    case 'standard':
      if (variant.name === 'Date') return [{ kind: 'date', checks }];
      if (!/^(?:URL|Temporal\.\w+)$/.test(variant.name)) return [foreign(variant)];
      around.omit(`that the text is a ${variant.name}`);
      return [{ kind: 'string', checks: [] }];
    case 'intersection':
      if (variant.parts.some(({ kind }) => kind === 'standard')) return [foreign(variant)];
      around.omit(`the type ${summarize([variant])}`);
      return [anyForm(summarize([variant]))];
  }
}

function objectForm(
  variant: Composite & { kind: 'object' },
  { conventions, demands, below, omit }: Surroundings,
): Form {
  const { policy, isUnsure } = conventions.otherKeys(variant, demands);
  const fields = new Map<string, Place>();
  const indexes: { keys: Place | undefined; values: Place; isOfStrings: boolean }[] = [];
  for (const [step, structure] of variant.fields) {
    const values = below(step) ?? ANYWHERE();
    if (step.kind === 'field') fields.set(step.name, values);
    if (step.kind !== 'index') continue;
    const isOfStrings = step.key.text === 'string';
    if (isOfStrings && structure.length === 0) continue;
    indexes.push({ keys: below(KEY) ?? (isOfStrings ? undefined : keysOfType(step.key)), values, isOfStrings });
  }
  if (isUnsure) omit('whether an empty object may have keys');

  const [only, second] = indexes;
  const isRecord = only && !second && fields.size === 0;
  // A count of entries is taken after undeclared keys are dropped and defaults are added.
  const checks = isRecord && !only.keys ? demands.checks : [];
  demands.checks.slice(checks.length).map(describeCheck).forEach(omit);

  if (isRecord && conventions.refusesUnfitKey({ isOfStrings: only.isOfStrings, hasChecks: !!only.keys }, demands)) {
    return { kind: 'object', fields, keys: only.keys, rest: only.values, patterned: [], policy, checks };
  }
  const rest = indexes.find(({ keys }) => !keys)?.values;
  const patterned = indexes.flatMap(({ keys, values }) => (keys ? { keys, values } : []));
  return { kind: 'object', fields, rest, patterned, policy, checks };
}

function keysOfType(key: Leaf): Place {
  return placeOf(
    key.text === 'number' ? { kind: 'number', checks: [] } : { kind: 'string', template: key, checks: [] },
  );
}

function anyContainer(policy: Policy = 'keep'): Form[] {
  return [
    { kind: 'array', element: ANYWHERE(), checks: [] },
    { kind: 'object', fields: new Map(), patterned: [], policy, checks: [] },
  ];
}

function foreign(variant: Variant): Form {
  return { ...anyForm(summarize([variant])), isForeign: true };
}
