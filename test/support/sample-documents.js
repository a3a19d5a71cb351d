const TEXTS = {
  'date-time': '2024-02-29T12:30:00Z',
  date: '2024-02-29',
  email: 'a@example.org',
  uri: 'https://example.org/a',
};

/**
 * A document for an exported JSON Schema. `variant` picks the members of unions and the optional fields, and varies the
 * texts. It meets the types, and of the checks only some formats.
 */
export function sampleOf(root, variant = 0) {
  let turn = variant;
  const pick = (choices) => choices[turn++ % choices.length];

  function sample(schema, depth) {
    if (schema.$ref) return sample(schema.$ref === '#' ? root : root.$defs[schema.$ref.split('/').at(-1)], depth);
    if ('const' in schema) return schema.const;
    if (schema.enum) return pick(schema.enum);
    const members = schema.anyOf ?? schema.oneOf;
    if (members) return sample(depth > 8 ? members.at(-1) : pick(members), depth + 1);
    switch ([schema.type].flat()[0]) {
      case 'string':
        return TEXTS[schema.format] ?? `text ${turn++}`;
      case 'number':
      case 'integer':
        return ++turn;
      case 'boolean':
        return pick([true, false]);
      case 'array': {
        const items = schema.prefixItems ?? (depth > 8 || !schema.items ? [] : [schema.items, schema.items]);
        return items.map((item) => sample(item, depth + 1));
      }
      case 'object': {
        const fields = Object.entries(schema.properties ?? {});
        const present = fields.filter(
          ([name]) => schema.required?.includes(name) || (depth <= 8 && pick([true, true, true, true, false])),
        );
        return Object.fromEntries(present.map(([name, field]) => [name, sample(field, depth + 1)]));
      }
      default:
        return null;
    }
  }
  return sample(root, 0);
}
