import { RegExpParser, type AST } from '@eslint-community/regexpp';
import { classText, complement, contains, DIGITS, LINE_ENDS, SPACES, withOtherCases } from './characters.js';
import { WORD_CHARACTERS, type Ranges } from './characters.js';

/** The end of the text. In Python, Java and .NET, `$` alone also matches before a last line break. */
export const END = String.raw`$(?!\n)`;

/** A regular expression without flags, which JavaScript with `u` and Python read alike. */
export interface PortablePattern {
  readonly source: string;
  /** The same without `END`'s lookahead, which Go and Rust lack, if no text with a line break can match. */
  readonly forOneLine?: string;
}

class UnportableError extends Error {}

/** Rewrites a regular expression: `/^\d+x$/i` is `^[0-9]+[xX]$`. It is `undefined` where no rewriting is sure. */
export function portablePattern(source: string, flags: string): PortablePattern | undefined {
  try {
    const unicode = /[uv]/.test(flags);
    const pattern = new RegExpParser().parsePattern(source, 0, source.length, {
      unicode: unicode && !flags.includes('v'),
      unicodeSets: flags.includes('v'),
    });
    const writer = new PatternWriter(flags, unicode, END);
    const text = writer.alternatives(pattern);
    if (flags.includes('y')) return { source: `^(?:${text})` };

    const isAnchored = pattern.alternatives.every(
      ({ elements }) => elements[0]?.raw === '^' && elements.at(-1)?.raw === '$',
    );
    const isOneLine = isAnchored && !flags.includes('m') && !writer.takesLineBreak;
    return {
      source: text,
      ...(isOneLine && { forOneLine: new PatternWriter(flags, unicode, '$').alternatives(pattern) }),
    };
  } catch (error) {
    if (error instanceof UnportableError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const ESCAPES = { digit: DIGITS, space: SPACES, word: WORD_CHARACTERS };

class PatternWriter {
  takesLineBreak = false;

  constructor(
    private readonly flags: string,
    private readonly isUnicode: boolean,
    private readonly end: string,
  ) {}

  alternatives({ alternatives }: { readonly alternatives: readonly AST.Alternative[] }): string {
    return alternatives.map(({ elements }) => elements.map((element) => this.element(element)).join('')).join('|');
  }

  private element(node: AST.Element): string {
    switch (node.type) {
      case 'Assertion':
        return this.assertion(node);
      case 'Quantifier':
        if (node.element.type === 'Assertion') throw new UnportableError();
        return this.element(node.element) + node.raw.slice(node.element.raw.length);
      case 'CapturingGroup':
        return `(${this.alternatives(node)})`;
      case 'Group':
        if (node.modifiers) throw new UnportableError();
        return `(?:${this.alternatives(node)})`;
      // Engines disagree about a reference to a group that did not match.
      case 'Backreference':
        throw new UnportableError();
      default: {
        const ranges = this.rangesOf(node);
        this.takesLineBreak ||= contains(ranges, 0x0a);
        return classText(ranges);
      }
    }
  }

  private assertion(node: AST.Assertion): string {
    const inLine = classText(complement(LINE_ENDS));
    switch (node.kind) {
      case 'start':
        return this.flags.includes('m') ? `(?<!${inLine})` : '^';
      case 'end':
        return this.flags.includes('m') ? `(?!${inLine})` : this.end;
      case 'word': {
        const word = classText(this.cased(WORD_CHARACTERS));
        const [afterWord, afterOther] = node.negate ? ['=', '!'] : ['!', '='];
        return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
      }
      case 'lookahead':
        return `(?${node.negate ? '!' : '='}${this.alternatives(node)})`;
      case 'lookbehind': {
        // Python looks behind only by a fixed number of characters.
        const [only, second] = node.alternatives;
        if (second || !only?.elements.every(({ type }) => type.startsWith('Character'))) throw new UnportableError();
        return `(?<${node.negate ? '!' : '='}${this.alternatives(node)})`;
      }
    }
  }

  private rangesOf(node: AST.Node): Ranges {
    if (node.type === 'CharacterClass') {
      const ranges = node.elements.flatMap((element) => this.rangesOf(element));
      return node.negate ? complement(ranges) : ranges;
    }
    if (node.type === 'CharacterSet') {
      if (node.kind === 'any') return complement(this.flags.includes('s') ? [] : LINE_ENDS);
      if (node.kind === 'property') throw new UnportableError();
      const ranges = node.kind === 'word' ? this.cased(ESCAPES.word) : ESCAPES[node.kind];
      return node.negate ? complement(ranges) : ranges;
    }
    if (node.type !== 'Character' && node.type !== 'CharacterClassRange') throw new UnportableError();
    const [first, last] = node.type === 'Character' ? [node.value, node.value] : [node.min.value, node.max.value];
    // Without `u`, halves of a pair are matched one by one.
    const hasHalves = this.isUnicode ? [first, last].some(isHalf) : first <= 0xdfff && last >= 0xd800;
    if (hasHalves) throw new UnportableError();
    return this.cased([[first, last]]);
  }

  private cased(ranges: Ranges): Ranges {
    return this.flags.includes('i') ? withOtherCases(ranges, this.isUnicode) : ranges;
  }
}

function isHalf(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}
