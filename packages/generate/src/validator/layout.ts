import { quote, spell } from '../../../model/src/index.js';
import { isContainer, takesAnything, type Form, type Place } from '../../../model/src/wire/index.js';
import { bracketed } from '../source-text.js';

/** The code of what a chain has to call, to tell which member of a union or which index a value belongs to. */
export interface LayoutTests {
  readonly accepts: (member: Form) => string | undefined;
  readonly acceptsKey: (keys: Place) => string;
}

/**
 * The keys that a validator declares, as the list of parts that a chain reads. A part refers to another by its position,
 * and the first is the whole. Exported files hold this for good, so it may only ever gain optional members.
 */
export function layoutCode(root: Place, tests: LayoutTests): string {
  const parts: string[] = [''];
  const positions = new Map<Form | string, number>();
  const unwritten: [Form, number][] = [];

  function ofText(text: string): number {
    if (!positions.has(text)) positions.set(text, parts.push(text) - 1);
    return positions.get(text) ?? 0;
  }

  function ofForm(form: Form): number {
    if (!isContainer(form)) return ofText(textOf(form));
    if (!positions.has(form)) {
      positions.set(form, parts.length);
      unwritten.push([form, parts.push('') - 1]);
    }
    return positions.get(form) ?? 0;
  }

  function ofPlace(place: Place): number {
    if (takesAnything(place)) return ofText("{ kind: 'open' }");
    const values = [...(place.isNullable ? ['null'] : []), ...(place.isOptional ? ['undefined'] : [])];
    const others = values.length > 0 ? [ofText(`{ kind: 'leaf', values: [${values.join(', ')}] }`)] : [];
    const members = [ofForm(place.form), ...others];
    if (members.length === 1 && !place.rescue) return ofForm(place.form);
    return ofText(`{ kind: 'union', members: [${members.join(', ')}]${place.rescue ? ', isLenient: true' : ''} }`);
  }

  function textOf(form: Form): string {
    const list = (places: readonly Place[]): string => `[${places.map(ofPlace).join(', ')}]`;
    const accepts = tests.accepts(form);
    const part = (...members: (string | false | undefined)[]): string =>
      `{ ${[...members, accepts && `accepts: ${accepts}`].filter(Boolean).join(', ')} }`;
    switch (form.kind) {
      case 'any':
        return "{ kind: 'open' }";
      case 'never':
      case 'literals':
        return `{ kind: 'leaf', values: [${form.kind === 'never' ? '' : form.values.map(spell).join(', ')}] }`;
      case 'boolean':
      case 'number':
      case 'string':
      case 'date':
        if (form.coerces) return "{ kind: 'leaf', isLenient: true }";
        return form.kind === 'date' ? "{ kind: 'leaf' }" : `{ kind: 'leaf', type: '${form.kind}' }`;
      case 'array':
        return part("kind: 'array'", `rest: ${ofPlace(form.element)}`);
      case 'tuple': {
        // Extra items that the validator refuses must reach it.
        const rest = form.rest ? ofPlace(form.rest) : form.isOpen ? undefined : ofText("{ kind: 'leaf', values: [] }");
        const last = form.lastItems.length > 0 && `last: ${list(form.lastItems)}`;
        return part("kind: 'array'", `items: ${list(form.items)}`, rest !== undefined && `rest: ${rest}`, last);
      }
      case 'object': {
        const fields = [...form.fields].map(([name, place]) => `[${quote(name)}, ${ofPlace(place)}]`);
        const indexed = [
          ...form.patterned,
          ...(form.keys && form.rest ? [{ keys: form.keys, values: form.rest }] : []),
        ];
        const indexes = indexed.map(({ keys, values }) => `[${tests.acceptsKey(keys)}, ${ofPlace(values)}]`);
        const open = form.policy === 'keep' && !form.keys ? ofText("{ kind: 'open' }") : undefined;
        const rest = form.rest && !form.keys ? ofPlace(form.rest) : open;
        return part(
          "kind: 'object'",
          `fields: [${fields.join(', ')}]`,
          indexes.length > 0 && `indexes: [${indexes.join(', ')}]`,
          rest !== undefined && `rest: ${rest}`,
          (form.policy === 'reject' || form.keys) && 'isStrict: true',
        );
      }
      case 'union':
        return `{ kind: 'union', members: [${form.members.map(ofForm).join(', ')}] }`;
    }
  }

  parts[0] = `{ kind: 'union', members: [${ofPlace(root)}] }`;
  for (const [form, position] of unwritten) parts[position] = textOf(form);
  return bracketed('[', parts);
}
