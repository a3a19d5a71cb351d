import { bound, HOLE, opaque, setCheck, stringFormat, type Measure } from '../../../../model/src/index.js';
import { UNCHECKED_UNLESS } from '../../../../model/src/index.js';
import type { Operator, Primitive } from '../../../../model/src/index.js';
import { truthOf, type Element, type Operand, type Value } from '../../evaluate/value.js';
import { boundsWith, checkWith, checkWithConstant, checkWithHole, divisibleBy } from '../../validators/arguments.js';
import { patternCheck, patternValueOf, withAllOptions } from '../../validators/arguments.js';
import { membersBehind, type NamedValues } from '../../validators/enum-objects.js';
import { readLiterals } from '../../validators/literals.js';
import { isUndefined, valueOf, type Reader } from '../../validators/reader.js';
import type { ReadCheck, Sketch } from '../../validators/sketch.js';
import type { Decorator } from './decorators.js';

/** What one decorator of class-validator demands. */
export interface Demand {
  /** The type that a value needs to pass, if the decorator tests that. */
  readonly type?: string;
  /** The only values that pass. */
  readonly values?: readonly Primitive[];
  readonly checks: readonly ReadCheck[];
  /** The names of those values, if they are the members of an object. */
  readonly names?: NamedValues;
  /** Its option `validateIf`, without which it demands nothing. */
  readonly condition?: ReadCheck;
  /** It is a demand on each element. */
  readonly isEach?: boolean;
}

const TYPES = new Map([
  ...['String', 'Number', 'Boolean', 'Array', 'Object'].map((name) => [`Is${name}`, name.toLowerCase()] as const),
  ['IsDate', 'Date'],
  ['ValidateNested', 'object'],
]);

const BOUNDS = new Map<string, readonly [type: string, measure: Measure, ...operators: Operator[]]>([
  ['Min', ['number', 'value', '>=']],
  ['Max', ['number', 'value', '<=']],
  ['MinDate', ['Date', 'value', '>=']],
  ['MaxDate', ['Date', 'value', '<=']],
  ['MinLength', ['string', 'length', '>=']],
  ['MaxLength', ['string', 'length', '<=']],
  ['Length', ['string', 'length', '>=', '<=']],
  ['IsByteLength', ['string', 'bytes', '>=', '<=']],
  ['ArrayMinSize', ['array', 'length', '>=']],
  ['ArrayMaxSize', ['array', 'length', '<=']],
]);

const FIXED = new Map<string, Demand>([
  ['IsInt', { type: 'number', checks: [{ kind: 'integer' }] }],
  ['IsPositive', { type: 'number', checks: [bound('value', '>', 0)] }],
  ['IsNegative', { type: 'number', checks: [bound('value', '<', 0)] }],
  ['ArrayNotEmpty', { type: 'array', checks: [bound('length', '>=', 1)] }],
  ['IsOptional', { checks: [] }],
  ...Object.entries({
    IsEmail: 'email',
    IsUrl: 'url',
    IsUUID: 'uuid',
    IsIP: 'ip',
    IsJWT: 'jwt',
    IsBase64: 'base64',
    IsCreditCard: 'creditCard',
    IsLowercase: 'lowercase',
    IsUppercase: 'uppercase',
  }).map(([name, format]): [string, Demand] => [name, { type: 'string', checks: [stringFormat(format)] }]),
]);

const WORDING = /^(?:message|context|each)$/;

/** The decorators that hold for a member. A class's own replace the inherited ones of their kind. */
export function inherited([own = [], ...ancestors]: readonly Decorator[][]): Decorator[] {
  const kindOf = ({ name }: Decorator): string =>
    /^(?:IsDefined|ValidateNested|ValidatePromise|Allow)$/.test(name)
      ? name
      : String(/^(?:IsOptional|ValidateIf)$/.test(name));
  return [...own, ...ancestors.flat().filter((each) => !own.some((other) => kindOf(other) === kindOf(each)))];
}

/** Reads one decorator. `declaredType` is that of the place that it is put on, given whether that is each element. */
export function demandOf(reader: Reader, decorator: Decorator, declaredType: (isEach: boolean) => string): Demand {
  const isOptions = (argument: Element, index: number): boolean =>
    valueOf(argument).kind !== 'constant' &&
    valueOf(argument).kind !== 'array' &&
    decorator.signatures.some(({ parameters }) => parameters[index]?.name.getText() === 'validationOptions');
  const given = decorator.args.find(isOptions);
  const args = decorator.args.filter((argument) => argument !== given);
  // `IsEmail({}, { message })` only makes room for the message.
  while (args.length > 0 && setsNothing(valueOf(args.at(-1)))) args.pop();

  const entries = given ? reader.evaluator.ownEntries(valueOf(given), given.node) : new Map<string, Operand>();
  const isEach = truthOf(valueOf(entries?.get('each')));
  if (!entries || isEach === undefined) {
    return {
      checks: [
        { ...opaque('check', `${decorator.name} ${HOLE}`), reason: `the options of @${decorator.name} are not known` },
      ],
    };
  }
  const options = new Map(
    [...entries].flatMap(([name, entry]) => (WORDING.test(name) ? [] : [[name, entry.value()] as const])),
  );
  if (decorator.name === 'ValidateIf' && reader.format.has.waivedChecks) {
    // It skips the whole field, whatever its option `each` says.
    return { checks: [withAllOptions(reader, checkWith(reader, UNCHECKED_UNLESS, ...args.map(valueOf)), options)] };
  }
  // A demand that holds only for some groups is not one that all data meets.
  const demand = options.size === 0 ? readKnown(reader, decorator.name, args, declaredType(isEach)) : undefined;
  if (demand) return { ...demand, isEach };

  const check = checkWith(reader, `check ${decorator.name}`, ...args.map(valueOf));
  const type = options.size === 0 ? typeTestedBy(decorator) : undefined;
  const test = options.get('validateIf');
  const condition = test && checkWith(reader, UNCHECKED_UNLESS, test);
  return { type, checks: [withAllOptions(reader, check, options)], isEach, condition };
}

function setsNothing(value: Value): boolean {
  return isUndefined(value) || (value.kind === 'object' && value.entries.length === 0);
}

/** The library keeps the decorators that demand a string in one folder. */
function typeTestedBy({ name, signatures: [signature] }: Decorator): string | undefined {
  return signature?.getSourceFile().fileName.includes('/decorator/string/') ? 'string' : TYPES.get(name);
}

function readKnown(reader: Reader, name: string, args: readonly Element[], declaredType: string): Demand | undefined {
  const [first, second] = args;
  const [type, measure, ...operators] = BOUNDS.get(name) ?? [];
  if (type && measure) {
    const given = operators.slice(0, args.length);
    return { type, checks: given.flatMap((operator, index) => boundsWith(reader, measure, operator, args[index])) };
  }
  if (!first && TYPES.has(name)) return { type: TYPES.get(name), checks: [] };
  if (!first && FIXED.has(name)) return FIXED.get(name);

  switch (name) {
    case 'IsNotEmpty':
      return declaredType === 'string' ? { checks: [bound('length', '>=', 1)] } : undefined;
    case 'IsDivisibleBy':
      return divisibility(reader, checkWithConstant(reader, 'multipleOf', first));
    case 'Contains':
    case 'NotContains':
      return {
        type: 'string',
        checks: [checkWithConstant(reader, name === 'Contains' ? 'includes' : 'excludes', first)],
      };
    case 'Matches': {
      // The flags count only beside a pattern that is text.
      const pattern = valueOf(first).kind === 'regexp' ? valueOf(first) : patternValueOf(first, second);
      return { type: 'string', checks: [patternCheck(reader, pattern)] };
    }
    case 'IsEnum':
    case 'IsIn':
    case 'Equals': {
      const values = valuesOf(readLiterals(reader, first));
      if (!values) return { checks: [checkWithHole(reader, 'oneOf', valueOf(first))] };
      return { values, names: first && membersBehind(reader, valueOf(first), first.node), checks: [] };
    }
    case 'IsNotIn':
    case 'NotEquals': {
      const values = valuesOf(readLiterals(reader, first));
      return { checks: [values ? setCheck('noneOf', values) : checkWithHole(reader, 'noneOf', valueOf(first))] };
    }
    case 'Validate':
      return { checks: [{ ...opaque('refine', HOLE), reason: 'the class that @Validate is given is not read' }] };
    default:
      return undefined;
  }
}

/** The library takes the divisor's leading digits, so 2.5 is 2. No number is divisible by what that leaves of 0.5. */
function divisibility({ format }: Reader, check: ReadCheck): Demand | undefined {
  if (!format.has.wholeDivisors || check.kind !== 'multipleOf') return { type: 'number', checks: [divisibleBy(check)] };
  const divisor = Number.parseInt(String(check.divisor), 10);
  return divisor ? { type: 'number', checks: [divisibleBy({ ...check, divisor })] } : undefined;
}

/** The values of a sketch that takes only some. */
export function valuesOf(sketch: Sketch): Primitive[] | undefined {
  const [check] = sketch.checks;
  if (check) return check.kind === 'oneOf' ? [...check.values] : undefined;
  const values = (sketch.type === 'union' ? sketch.members : [sketch]).map(({ value }) => value);
  return values.includes(undefined) ? undefined : [...values, ...(sketch.isNullable ? [null] : [])];
}
