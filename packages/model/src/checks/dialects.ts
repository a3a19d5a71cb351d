/** How one library runs the checks that have the same text in every lock. */
export interface Dialect {
  /** What the `length` of a text counts. A `symbol` is a code point, with the variation selector that may follow it. */
  readonly textUnit: 'codeUnit' | 'codePoint' | 'symbol';
  /** Whether `integer` takes whole numbers past 2^53. */
  readonly takesUnsafeIntegers: boolean;
  /** Whether `multipleOf` forgives an error of rounding. */
  readonly forgivesRounding: boolean;
}

/** The libraries whose checks are read. */
export const DIALECTS = {
  zod4: { textUnit: 'codePoint', takesUnsafeIntegers: false, forgivesRounding: true },
  zod3: { textUnit: 'codeUnit', takesUnsafeIntegers: true, forgivesRounding: true },
  valibot: { textUnit: 'codeUnit', takesUnsafeIntegers: true, forgivesRounding: false },
  arktype: { textUnit: 'codeUnit', takesUnsafeIntegers: true, forgivesRounding: false },
  typebox0: { textUnit: 'codeUnit', takesUnsafeIntegers: true, forgivesRounding: false },
  typebox1: { textUnit: 'codePoint', takesUnsafeIntegers: true, forgivesRounding: true },
  effect3: { textUnit: 'codeUnit', takesUnsafeIntegers: false, forgivesRounding: true },
  effect4: { textUnit: 'codeUnit', takesUnsafeIntegers: false, forgivesRounding: false },
  typia: { textUnit: 'codeUnit', takesUnsafeIntegers: true, forgivesRounding: false },
  classValidator: { textUnit: 'symbol', takesUnsafeIntegers: true, forgivesRounding: false },
} as const satisfies Record<string, Dialect>;

/** What a check may mean where its library is not known. */
export const EVERY_DIALECT: readonly Dialect[] = Object.values(DIALECTS);

/** `'😀❤️'` has 4 code units, 3 code points and 2 symbols. */
export function lengthOf(text: string, { textUnit }: Dialect): number {
  switch (textUnit) {
    case 'codeUnit':
      return text.length;
    case 'codePoint':
      return Array.from(text).length;
    case 'symbol':
      return Array.from(text.replace(/(?<=[^\ufe0e\ufe0f])[\ufe0e\ufe0f]/g, '')).length;
  }
}
