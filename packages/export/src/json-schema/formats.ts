import type { Check } from '../../../model/src/index.js';
import { patternOfFormat } from '../../../model/src/wire/index.js';

/** A named kind of string, in JSON Schema. */
export interface StringFormat {
  readonly format?: string;
  /** The source of a regular expression. */
  readonly pattern?: string;
  /** The keywords let through more than any library does. */
  readonly isPartial?: boolean;
}

/** Only formats of the standard, since a strict validator refuses a schema with any other. */
const STANDARD = new Map(
  Object.entries({
    date: 'date',
    datetime: 'date-time',
    duration: 'duration',
    email: 'email',
    guid: 'uuid',
    hostname: 'hostname',
    ipv4: 'ipv4',
    ipv6: 'ipv6',
    url: 'uri',
    uuid: 'uuid',
  }),
);

/** It is `undefined` for a format that JSON Schema cannot say at all. */
export function stringFormatOf(check: Check & { kind: 'format' }): StringFormat | undefined {
  const { name, options } = check;
  const pattern = patternOfFormat(check);
  if (pattern !== undefined) return name === 'time' && options.has('offset') ? { format: 'time' } : { pattern };
  const version = /^uuidv([1-8])$/.exec(name)?.[1];
  if (version !== undefined && options.size === 0) return { format: 'uuid', pattern: `^[0-9A-Fa-f-]{14}${version}` };
  if (name === 'httpUrl') return { format: 'uri', pattern: '^[Hh][Tt][Tt][Pp][Ss]?:', isPartial: true };

  const format = STANDARD.get(name);
  // An option may widen a format, as `local` does, so only those that are known not to leave it standing.
  const others = [...options].filter(([option]) => !(name === 'datetime' && option === 'offset'));
  const narrows = others.every(([option, value]) => option === 'precision' && value !== -1);
  return format !== undefined && narrows ? { format, isPartial: others.length > 0 } : undefined;
}
