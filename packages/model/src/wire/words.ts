/** The words of a name in any style, each with a capital. Only ASCII letters and digits are kept. */
export function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').slice(0, 60);
  const words = plain.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
}

const SINGULARS: readonly (readonly [RegExp, string])[] = [
  [/^Children$/, 'Child'],
  [/^People$/, 'Person'],
  [/(?<=[^aeiou])(?<!Ser|Spec|Cook|Mov)ies$/, 'y'],
  [/(?<=ss|x|[^a]ch|sh|Status|Alias)es$/, ''],
  [/(?<![siu]|Alia|Serie|Specie|New)s$/, ''],
];

/** What one element of a list is called: `Line` in `Lines`, and `HistoryItem` in `History`. */
export function singular(words: readonly string[]): string[] {
  const last = words.at(-1) ?? '';
  const rule = SINGULARS.find(([ending]) => ending.test(last));
  if (rule) return [...words.slice(0, -1), last.replace(...rule)];
  return last === 'Item' ? [...words] : [...words, 'Item'];
}

/** The last words that most of the names share: `Address`, of `BillingAddress` and `ShippingAddress`. */
export function commonestEnding(names: readonly (readonly string[])[]): readonly string[] {
  const endings = new Map<string, { words: readonly string[]; count: number }>();
  const spelled = new Set(names.map((name) => name.join()));
  // A type that holds itself is also an item of itself.
  const isOwnItem = (name: readonly string[]): boolean =>
    name.length > 1 && name.at(-1) === 'Item' && spelled.has(name.slice(0, -1).join());
  for (const name of names.filter((each) => !isOwnItem(each))) {
    name.forEach((first, start) => {
      // `By` does not name what `CreatedBy` and `MergedBy` hold.
      if (start > 0 && (first.length < 3 || first === 'Item')) return;
      const words = name.slice(start);
      endings.set(words.join(), { words, count: (endings.get(words.join())?.count ?? 0) + 1 });
    });
  }
  return [...endings.values()].sort((left, right) => right.count - left.count)[0]?.words ?? [];
}
