import { NORMAL_FORMS, opaque, stringFormat, type Check } from '../../../../../model/src/index.js';
import { NORMALIZE } from '../../arguments.js';
import { checked, ofLiteral, ofType, type Sketch } from '../../sketch.js';

/** Keywords in the words that the libraries share. Any other below `string` is a format of its own name. */
const CHECKS = new Map<string, readonly Check[]>([
  ['number.integer', [{ kind: 'integer' }]],
  ['number.safe', [{ kind: 'safe' }]],
  ['number.NaN', [{ kind: 'nan' }]],
  ['string.ip.v4', [stringFormat('ipv4')]],
  ['string.ip.v6', [stringFormat('ipv6')]],
  ['string.base64.url', [stringFormat('base64url')]],
  ['string.date', [stringFormat('parsableDate')]],
  ['string.date.iso.date', [stringFormat('date')]],
  ['string.url.http', [stringFormat('httpUrl')]],
  ['string.lower.preformatted', [stringFormat('lowercase')]],
  ['string.upper.preformatted', [stringFormat('uppercase')]],
  ['string.trim', [{ kind: 'trim' }]],
  ['string.lower', [{ kind: 'toLowerCase' }]],
  ['string.upper', [{ kind: 'toUpperCase' }]],
  ['string.capitalize', [opaque('toCapitalized')]],
  ['string.normalize', [NORMALIZE]],
  ...NORMAL_FORMS.map((form): [string, Check[]] => [`string.normalize.${form}`, [{ kind: 'normalize', form }]]),
  ['unknown.any', []],
  ['Array.readonly', []],
  ['object.json', []],
]);

const PRIMITIVES = /^(?:string|number|bigint|boolean|symbol|null|undefined|never|unknown|object)$/;
const PLATFORM =
  /^(?:Array|Date|Error|Function|(?:Weak)?(?:Map|Set)|Promise|RegExp|ArrayBuffer|Blob|File|FormData|Headers|Request|Response|URL|Key|TypedArray|\w+(?:\d|Clamped)Array)$/;

/** A built-in keyword such as `string.email`. */
export function readKeyword(path: string): Sketch | undefined {
  const keyword = path.replace(/\.root$/, '');
  if (keyword === 'true' || keyword === 'false') return ofLiteral(keyword === 'true');
  const [head = '', ...rest] = keyword.split('.');
  if (!PRIMITIVES.test(head) && !PLATFORM.test(head)) return undefined;
  const base = ofType(head === 'Array' ? 'array' : head);
  return rest.length === 0 || head === 'TypedArray' ? base : checked(base, ...checksOf(keyword, rest.join('.')));
}

function checksOf(keyword: string, tail: string): readonly Check[] {
  const known = CHECKS.get(keyword);
  if (known) return known;
  if (/\.(?:parse|stringify)$/.test(keyword)) return [opaque('transform', keyword)];
  return [keyword.startsWith('string.') ? stringFormat(tail.replace(/^uuid\./, 'uuid')) : opaque('check', keyword)];
}
