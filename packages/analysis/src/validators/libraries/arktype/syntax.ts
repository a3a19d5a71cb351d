import {
  bound,
  fallbackOf,
  literalText,
  opaque,
  parseDate,
  type Bound,
  type Measure,
} from '../../../../../model/src/index.js';
import { divisibleBy, operatorsOf, type Comparator } from '../../arguments.js';
import { patternOfLiteral } from '../../code/notation.js';
import { allOf } from '../../intersection.js';
import { keysOf } from '../../objects.js';
import { anyOf, arrayOf, checked, lastStage, lazily, ofLiteral, ofType, orUndefined, piped } from '../../sketch.js';
import { unread, withDefault } from '../../sketch.js';
import type { Deferred, Sketch } from '../../sketch.js';

/** Gives a name, with any type arguments, its validator. */
export type Resolve = (name: string, args: readonly Deferred[]) => Sketch;

const TOKEN =
  /\s*(d?'(?:\\.|[^'\\])*'|d?"(?:\\.|[^"\\])*"|x?\/(?:\\.|[^/\\])*\/[a-z]*|-?\d[\d.]*(?:e[+-]?\d+)?n?(?![\w$])|[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*|\[\]|\{\}|\|>|[<>=!]=|\S)/gsu;
const LIMIT = /^(?:-?\d|d['"])/;
const INVERSES: Readonly<Record<string, Comparator>> = { '<': '>', '<=': '>=' };
const COMPARATORS: readonly Comparator[] = ['<', '<=', '>', '>=', '==', '!='];

/** Parses a string definition. Names are resolved only when their validator is needed, so they may be recursive. */
export function parseDefinition(text: string, resolve: Resolve): Sketch {
  const parser = new Parser(text, resolve);
  return parser.parse()?.() ?? unread(`the definition ${literalText(text)} is not in a form that mediatyped reads`);
}

/** What the comparison operators measure on a validator. */
function measureOf(sketch: Sketch): Measure | undefined {
  const { type, value, members } = lastStage(sketch);
  if (type === 'union') return members[0] && measureOf(members[0]);
  if (type === 'string' || type === 'array' || typeof value === 'string') return 'length';
  return type === 'unknown' ? undefined : 'value';
}

class Parser {
  private readonly tokens: string[];
  private position = 0;
  private failed = false;

  constructor(
    text: string,
    private readonly resolve: Resolve,
  ) {
    this.tokens = [...text.matchAll(TOKEN)].map(([, token = '']) => token);
  }

  parse(): Deferred | undefined {
    const deferred = this.pipe();
    let result = deferred;
    if (this.take('?')) result = () => orUndefined(deferred());
    else if (this.take('=')) {
      const fallback = fallbackOf('default', valueText(this.next()));
      result = () => withDefault(deferred(), fallback);
    }
    return this.failed || this.position < this.tokens.length ? undefined : result;
  }

  private pipe(): Deferred {
    return this.chain(
      '|>',
      () => this.union(),
      (sketches) => sketches.reduce(piped),
    );
  }

  private union(): Deferred {
    return this.chain('|', () => this.intersection(), anyOf);
  }

  private intersection(): Deferred {
    return this.chain(
      '&',
      () => this.operand(),
      (sketches) => sketches.reduce(allOf),
    );
  }

  private chain(operator: string, parsePart: () => Deferred, join: (sketches: Sketch[]) => Sketch): Deferred {
    const first = parsePart();
    const parts = [first];
    while (this.take(operator)) parts.push(parsePart());
    return parts.length === 1 ? first : lazily(() => join(parts.map((part) => part())));
  }

  private operand(): Deferred {
    if (this.take('keyof')) {
      const object = this.operand();
      return lazily(() => keysOf(object()));
    }
    const inverse = INVERSES[this.peek(1)];
    if (inverse && LIMIT.test(this.peek())) {
      const limit = this.next();
      this.next();
      return bounded(this.operand(), inverse, limit);
    }

    let deferred = this.atom();
    for (;;) {
      const inner = deferred;
      const comparator = COMPARATORS.find((each) => each === this.peek());
      if (this.take('[]')) deferred = lazily(() => arrayOf(inner));
      else if (this.take('#')) this.next();
      else if (this.take('%')) {
        const divisor = Number(this.next());
        deferred = lazily(() => checked(inner(), divisibleBy({ kind: 'multipleOf', divisor })));
      } else if (comparator && LIMIT.test(this.peek(1))) {
        this.next();
        deferred = bounded(inner, comparator, this.next());
      } else return deferred;
    }
  }

  private atom(): Deferred {
    const token = this.next();
    if (token === '(') {
      const group = this.pipe();
      this.failed ||= !this.take(')');
      return group;
    }
    if (/^x?\/./.test(token)) {
      const pattern = patternOfLiteral(token.replace(/^x/, ''));
      const exec = token.startsWith('x') ? [opaque('toMatch')] : [];
      return lazily(() => checked(ofType('string'), pattern, ...exec));
    }
    if (/^d['"]/.test(token)) return bounded(() => ofType('Date'), '==', token);
    if (/^['"]./s.test(token)) return lazily(() => ofLiteral(unquote(token)));
    if (/^-?\d[\d.e+-]*n?$/.test(token)) return lazily(() => ofLiteral(numberOf(token)));

    this.failed ||= !/^[\p{L}\p{N}_$]/u.test(token);
    const args: Deferred[] = [];
    if (this.peek() === '<' && !this.isBound()) {
      do {
        this.next();
        args.push(this.pipe());
      } while (this.peek() === ',');
      // The lexer takes the end of `Record<string, number>= {}` for one operator.
      if (this.peek() === '>=') this.tokens[this.position] = '=';
      else this.failed ||= !this.take('>');
    }
    return lazily(() => this.resolve(token, args));
  }

  /** Tells `number < 5` from `Box<0 < number < 5>`. */
  private isBound(): boolean {
    return LIMIT.test(this.peek(1)) && !/^(?:<=?)$/.test(this.peek(2));
  }

  private peek(offset = 0): string {
    return this.tokens[this.position + offset] ?? '';
  }

  private next(): string {
    return this.tokens[this.position++] ?? '';
  }

  private take(token: string): boolean {
    const isNext = this.peek() === token;
    if (isNext) this.position++;
    return isNext;
  }
}

function bounded(deferred: Deferred, comparator: Comparator, token: string): Deferred {
  const date = (): Bound['limit'] => parseDate(unquote(token.slice(1))) ?? { code: valueText(token) };
  const limit = token.startsWith('d') ? date() : numberOf(token);
  return lazily(() => {
    const sketch = deferred();
    const measure = measureOf(sketch);
    // On an unread validator, what is measured is not known, and its mark already covers the bound.
    if (!measure) return sketch;
    return checked(sketch, ...operatorsOf(comparator).map((operator) => bound(measure, operator, limit)));
  });
}

function numberOf(token: string): number | bigint {
  return /^-?\d+n$/.test(token) ? BigInt(token.slice(0, -1)) : Number(token);
}

function valueText(token: string): string {
  if (/^d['"]/.test(token)) return `new Date(${literalText(unquote(token.slice(1)))})`;
  if (/^['"]/.test(token)) return literalText(unquote(token));
  return /^-?\d/.test(token) ? literalText(numberOf(token)) : token;
}

function unquote(token: string): string {
  return token.slice(1, -1).replace(/\\(['"\\])/g, '$1');
}
