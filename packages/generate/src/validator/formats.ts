import type { Check, Data } from '../../../model/src/index.js';
import { patternOfFormat } from '../../../model/src/wire/index.js';
import type { RuntimeName } from './runtime.js';

/** A named kind of string. A text has to match the pattern, and to pass the condition. */
export interface StringFormat {
  /** Such as "an email address". */
  readonly noun: string;
  /** The source of a regular expression for the whole text. */
  readonly pattern?: string;
  readonly condition?: (text: string, use: (name: RuntimeName) => string) => string;
}

type Options = ReadonlyMap<string, Data>;

const raw = String.raw;
const HEX = '[0-9A-Fa-f]';
const DAY = raw`\d{4}-\d\d-\d\d`;
const MINUTE = raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const OCTET = raw`(?:\d|[1-9]\d|1\d\d|2[0-4]\d|25[0-5])`;
const IPV4 = raw`${OCTET}(?:\.${OCTET}){3}`;
const LABEL = '[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?';
const POINTER = '(?:/(?:[^~/]|~[01])*)*';
const URI_CHARACTERS = raw`(?:[\w.~:/?#[\]@!$&'()*+,;=-]|%${HEX}{2})*`;

const isDay: StringFormat['condition'] = (text, use) => `${use('startsWithDay')}(${text})`;
const isUrl: StringFormat['condition'] = (text, use) => `${use('urlOf')}(${text}) !== undefined`;

function uuid(version: string): string {
  return `${HEX}{8}-${HEX}{4}-${version}${HEX}{3}-[89ABab]${HEX}{3}-${HEX}{12}`;
}

/** Where libraries differ, these mean what zod 4 means. */
const FORMATS = new Map<string, StringFormat>(
  Object.entries({
    base64: { noun: 'base64', pattern: '[A-Za-z0-9+/]*={0,2}', condition: (text) => `${text}.length % 4 === 0` },
    base64url: { noun: 'base64url', pattern: raw`[\w-]*`, condition: (text) => `${text}.length % 4 !== 1` },
    cidrv4: { noun: 'a range of IPv4 addresses', pattern: raw`${IPV4}/(?:[12]?\d|3[0-2])` },
    cidrv6: {
      noun: 'a range of IPv6 addresses',
      pattern: raw`[^/]+/(?:[1-9]?\d|1[01]\d|12[0-8])`,
      condition: (text, use) => `${use('isIpv6')}(${text}.slice(0, ${text}.indexOf('/')))`,
    },
    cuid: { noun: 'a CUID', pattern: '[cC][0-9a-z]{6,}' },
    date: { noun: 'a date such as 2024-02-29', pattern: DAY, condition: isDay },
    duration: {
      noun: 'a duration such as P1DT12H',
      pattern: raw`P(?:\d+W|(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:[.,]\d+)?S)?)?)`,
    },
    email: {
      noun: 'an email address',
      pattern: raw`(?![^@]*'@)[\w'+-]+(?:\.[\w'+-]+)*@(?:[A-Za-z0-9][A-Za-z0-9-]*\.)+[A-Za-z]{2,}`,
    },
    guid: { noun: 'a GUID', pattern: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}` },
    hostname: { noun: 'a host name', pattern: raw`(?=.{1,253}\.?$)${LABEL}(?:\.${LABEL})*\.?` },
    httpUrl: {
      noun: 'an HTTP or HTTPS URL',
      condition: (text, use) => `${use('isHttpUrl')}(${text})`,
    },
    ipv4: { noun: 'an IPv4 address', pattern: IPV4 },
    ipv6: { noun: 'an IPv6 address', condition: (text, use) => `${use('isIpv6')}(${text})` },
    jsonPointer: { noun: 'a JSON pointer', pattern: POINTER },
    regex: { noun: 'a regular expression', condition: (text, use) => `${use('isRegExp')}(${text})` },
    relativeJsonPointer: { noun: 'a relative JSON pointer', pattern: raw`(?:0|[1-9]\d*)(?:#|${POINTER})` },
    uriReference: { noun: 'a URI reference', pattern: URI_CHARACTERS },
    url: { noun: 'a URL', condition: isUrl },
    uuid: { noun: 'a UUID', pattern: `${uuid('[1-8]')}|0{8}(?:-0{4}){3}-0{12}|f{8}(?:-f{4}){3}-f{12}` },
  } satisfies Record<string, StringFormat>),
);

/** It is `undefined` for a format or an option that has no code here. */
export function formatOf(check: Check & { readonly kind: 'format' }): StringFormat | undefined {
  const { name, options } = check;
  if (name === 'time' && options.get('offset') === true) {
    const pattern = patternOfFormat(check)?.slice(1, -1);
    return pattern === undefined ? undefined : { noun: 'a time such as 12:30:00Z', pattern };
  }
  if (name === 'datetime' || name === 'time') return timeFormat(name, options);
  if (options.size > 0) return undefined;
  const version = /^uuidv([1-8])$/.exec(name)?.[1];
  if (version !== undefined) return { noun: `a UUID of version ${version}`, pattern: uuid(version) };
  const pattern = patternOfFormat(check)?.slice(1, -1);
  return FORMATS.get(name) ?? (pattern === undefined ? undefined : { noun: `text of the format ${name}`, pattern });
}

function timeFormat(name: 'datetime' | 'time', options: Options): StringFormat | undefined {
  const { precision, offset = false, local = false, ...others } = Object.fromEntries(options);
  const isKnown = typeof offset === 'boolean' && typeof local === 'boolean' && Object.keys(others).length === 0;
  if (!isKnown || (precision != null && !Number.isInteger(precision))) return undefined;

  const digits = precision == null ? undefined : Number(precision);
  const fraction = digits === undefined ? raw`(?:\.\d+)?` : digits > 0 ? raw`\.\d{${digits}}` : '';
  const exact = digits === -1 ? MINUTE : raw`${MINUTE}:[0-5]\d${fraction}`;
  const withoutZone = digits === undefined ? raw`${MINUTE}(?::[0-5]\d${fraction})?` : exact;
  const withZone = `${exact}(?:Z${offset ? `|[+-]${MINUTE}` : ''})`;
  if (name === 'time') return { noun: 'a time such as 12:30:00', pattern: withoutZone };
  const pattern = `${DAY}T(?:${withZone}${local ? `|${withoutZone}` : ''})`;
  return { noun: 'a date and time such as 2024-02-29T12:30:00Z', pattern, condition: isDay };
}
