import { ELEMENT, fieldStep, itemStep, joinPath, KEY, VALUE } from '../../../model/src/index.js';
import type { Contract } from '../contract.js';
import type { Omission } from '../output.js';
import { END } from '../../../model/src/patterns/portable.js';
import {
  NUMBER_TEXT,
  templatePatterns,
  describeCheck,
  fitOf,
  membersOf,
  requiredItems,
  takesAnything,
  Notes,
  partsOf,
  readWire,
  type Form,
  type FormOf,
  type Place,
  type Part,
} from '../../../model/src/wire/index.js';
import { allOf, jsonOf, type Json, type Schema } from './json.js';
import { keywordsOf, patternOfCheck } from './keywords.js';

/** The JSON Schema of a media type's wire side. `pointer` is where it will stand in its document, such as `#`. */
export function schemaOf(contract: Contract, pointer: string): { schema: Schema; omissions: Omission[] } {
  const root = readWire(contract.entry);
  const notes = new Notes(contract.mediaType);
  const { description, ...schema } = new SchemaWriter(partsOf(root), pointer, notes).document(root);
  const about = [introductionOf(contract.mediaType), ...(typeof description === 'string' ? [description] : [])];
  return { schema: { title: contract.name, description: about.join(' '), ...schema }, omissions: notes.all };
}

/** How the description of a media type's schema starts. */
export function introductionOf(mediaType: string): string {
  return `The data of ${mediaType}.`;
}

const NOTHING: Schema = { not: {} };
const NUMBER_KEY = `^${NUMBER_TEXT}${END}`;

class SchemaWriter {
  /** A part is written only if something refers to it. */
  private readonly referred = new Map<Form, Part>();

  constructor(
    private readonly parts: ReadonlyMap<Form, Part>,
    private readonly pointer: string,
    private readonly notes: Notes,
  ) {}

  document(root: Place): Schema {
    const schema = this.place(root, '', this.parts.get(root.form)?.name === '');
    const definitions: [string, Schema][] = [];
    for (const [form, { name, path }] of this.referred) {
      if (name !== '') definitions.push([name, this.described(() => this.define(form, path))]);
    }
    definitions.sort(([left], [right]) => (left < right ? -1 : 1));
    return definitions.length > 0 ? { ...schema, $defs: Object.fromEntries(definitions) } : schema;
  }

  private described(write: () => Schema): Schema {
    const [schema, notes] = this.notes.during(write);
    return notes.length > 0
      ? { description: `Left out: ${notes.map(({ what }) => what).join('; ')}.`, ...schema }
      : schema;
  }

  private place(place: Place, path: string, isDefinition = false): Schema {
    return this.described(() => {
      this.notes.addFor(place, path);
      const { form, fill, rescue } = place;
      if (rescue || takesAnything(place)) return this.defaultOf(place);
      if (fill && fill.isParsed !== false && !fitOf(fill.value, place)?.isSure) {
        this.notes.add(path, 'whether the default passes the checks');
      }
      const schema = isDefinition ? this.define(form, path) : this.refer(form, path);
      return { ...(place.isNullable ? orNull(schema) : schema), ...this.defaultOf(place) };
    });
  }

  private defaultOf(place: Place): Schema {
    return place.fill && fitOf(place.fill.value, place) ? { default: jsonOf(place.fill.value) } : {};
  }

  private refer(form: Form, path: string): Schema {
    const part = this.parts.get(form);
    if (!part) return this.define(form, path);
    this.referred.set(form, part);
    return { $ref: part.name === '' ? this.pointer : `${this.pointer}/$defs/${part.name}` };
  }

  private define(form: Form, path: string): Schema {
    const omit = (what: string): void => this.notes.add(path, what);
    const schema = allOf(this.typeOf(form, path), [...this.templateOf(form, omit), ...keywordsOf(form, omit)]);
    if (!('coerces' in form) || !form.coerces) return schema;
    // A value that already has the type is left as it is, so the checks hold for it.
    const takesAll = form.checks.length === 0 && (form.kind === 'string' || form.kind === 'boolean');
    if (!takesAll) omit(`which other values can be converted to a ${form.kind}`);
    return { anyOf: [schema, form.kind === 'date' ? {} : { not: { type: form.kind } }] };
  }

  private templateOf(form: Form, omit: (what: string) => void): Schema[] {
    if (form.kind !== 'string' || !form.template) return [];
    const { patterns, isExact } = templatePatterns(form.template, END);
    if (!isExact) omit(`a part of the pattern ${form.template.text}`);
    return patterns.map((pattern) => ({ pattern }));
  }

  private typeOf(form: Form, path: string): Schema {
    switch (form.kind) {
      case 'any':
        return {};
      case 'never':
        return NOTHING;
      case 'literals': {
        const values = form.values.flatMap((value) => jsonOf(value) ?? []);
        const [type, otherType] = new Set(values.map((value) => (Number.isInteger(value) ? 'integer' : typeof value)));
        return { ...(!otherType && { type }), ...(values.length > 1 ? { enum: values } : { const: values[0] }) };
      }
      case 'boolean':
      case 'string':
        return { type: form.kind };
      case 'number':
        return { type: form.checks.some(({ kind }) => kind === 'integer') ? 'integer' : 'number' };
      case 'date':
        return { type: 'string', format: 'date-time' };
      case 'array':
        return { type: 'array', items: this.place(form.element, joinPath(path, ELEMENT)) };
      case 'tuple':
        return this.tuple(form, path);
      case 'object':
        return this.object(form, path);
      case 'union':
        return { anyOf: form.members.map((member) => this.refer(member, path)) };
    }
  }

  private tuple(form: FormOf<'tuple'>, path: string): Schema {
    const { items, rest, lastItems, isOpen } = form;
    const later = [...(rest ? [rest] : []), ...lastItems].map((item) => this.place(item, joinPath(path, ELEMENT)));
    if (lastItems.length > 0) this.notes.add(path, 'which of the later items stand last');
    const least = requiredItems(form) + lastItems.length;
    return {
      type: 'array',
      ...(items.length > 0 && { prefixItems: items.map((item, at) => this.place(item, joinPath(path, itemStep(at)))) }),
      items: later.length > 1 ? { anyOf: later } : (later[0] ?? isOpen),
      ...(least > 0 && { minItems: least }),
      ...(!rest && !isOpen && { maxItems: items.length }),
    };
  }

  private object({ fields, rest, keys, patterned, policy }: FormOf<'object'>, path: string): Schema {
    const properties = [...fields].map(([name, field]): [string, Json] => [
      name,
      this.place(field, joinPath(path, fieldStep(name))),
    ]);
    const required = [...fields].flatMap(([name, field]) => (field.isOptional || field.rescue ? [] : name));
    const patterns = patterned.flatMap(({ keys: kind, values }): [string, Json][] => {
      const pattern = exactPatternOf(kind);
      return pattern === undefined ? [] : [[pattern, this.place(values, joinPath(path, VALUE))]];
    });
    const isWhole = patterns.length === patterned.length;
    if (!isWhole) this.notes.add(path, 'what some of the undeclared keys hold');
    const others = rest ? this.place(rest, joinPath(path, VALUE)) : policy === 'reject' ? false : undefined;
    return {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(keys && { propertyNames: this.keys(keys, joinPath(path, KEY)) }),
      ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
      ...(isWhole && others !== undefined && { additionalProperties: others }),
    };
  }

  /** A key is text, also where its type is a number. */
  private keys(keys: Place, path: string): Schema {
    const members = membersOf(keys.form);
    const isText = (form: Form): boolean =>
      form.kind === 'literals' ? form.values.every((value) => typeof value === 'string') : form.kind !== 'number';
    if (members.every(isText)) return this.place(keys, path);
    return this.described(() => {
      this.notes.addFor(keys, path);
      if (keys.form.kind !== 'number') this.notes.add(path, 'which keys there may be');
      for (const check of keys.form.checks) this.notes.add(path, describeCheck(check));
      return { type: 'string', ...(keys.form.kind === 'number' && { pattern: NUMBER_KEY }) };
    });
  }
}

/** The pattern that exactly the keys of a kind match. With a wider one, other keys would have to hold their values. */
function exactPatternOf({ form, omissions, rescue }: Place): string | undefined {
  if (omissions.length > 0 || rescue) return undefined;
  if (form.kind === 'number') return form.checks.length === 0 ? NUMBER_KEY : undefined;
  if (form.kind !== 'string') return undefined;
  const { patterns = [], isExact = true } = form.template ? templatePatterns(form.template, END) : {};
  const all = [...patterns, ...form.checks.map(patternOfCheck)];
  if (!isExact || all.includes(undefined)) return undefined;
  return all.length === 1 ? all[0] : `^${all.map((pattern) => String.raw`(?=[\s\S]*?(?:${pattern}))`).join('')}`;
}

function orNull(schema: Schema): Schema {
  const { type, anyOf, enum: values, not, allOf: others } = schema;
  if (Array.isArray(anyOf)) return { ...schema, anyOf: [...(anyOf as Json[]), { type: 'null' }] };
  if (type === undefined && not !== undefined) return { type: 'null' };
  // These keywords would judge `null` too.
  const judgesNull = not !== undefined || others !== undefined || 'const' in schema;
  if (typeof type !== 'string' || judgesNull) return { anyOf: [schema, { type: 'null' }] };
  return { ...schema, type: [type, 'null'], ...(Array.isArray(values) && { enum: [...(values as Json[]), null] }) };
}
