// Temporal's protocol takes only valid UTF-8, and its SDK does not see to that: a lone surrogate, such as half an emoji,
// ends the worker that sends it. A payload is safe, because JSON escapes one.

const LONE_SURROGATES = /\p{Surrogate}/gu;

/** The fields of an error that Temporal sends as text. */
const ERROR_FIELDS = ['name', 'message', 'stack', 'type', 'cause'];

/** Replaces each lone surrogate with U+FFFD, as `toWellFormed` does. */
export function wellFormed(text: string): string {
  return text.replace(LONE_SURROGATES, '\uFFFD');
}

/** The same for all text in plain objects and arrays, and for their keys. */
export function wellFormedOptions<Options>(options: Options): Options;
export function wellFormedOptions(options: unknown): unknown {
  if (typeof options === 'string') return wellFormed(options);
  if (Array.isArray(options)) return options.map((item: unknown) => wellFormedOptions(item));
  if (typeof options !== 'object' || options === null || !isPlain(options)) return options;
  return Object.fromEntries(Object.entries(options).map((entry) => wellFormedOptions(entry)));
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  // Not by identity: the sandbox has an `Object` of its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What was thrown, or if it holds a lone surrogate, a stand-in of the same class. The original may be frozen. */
export function wellFormedError(thrown: unknown, effects: readonly unknown[] = []): unknown {
  if (typeof thrown === 'string') return wellFormed(thrown);
  if (typeof thrown !== 'object' || thrown === null || effects.includes(thrown)) return thrown;
  const fields = ERROR_FIELDS.map((field) => {
    const given: unknown = Reflect.get(thrown, field);
    return { field, given, value: wellFormedError(given, [...effects, thrown]) };
  });
  if (fields.every(({ given, value }) => Object.is(given, value))) return thrown;
  const descriptors = fields.map(({ field, value }) => [field, { value, writable: true, configurable: true }] as const);
  return Object.create(thrown, Object.fromEntries(descriptors));
}
