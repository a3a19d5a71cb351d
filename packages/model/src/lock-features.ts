/**
 * What each format of the lock can see, oldest first. A format has what it adds, and all that the earlier ones have.
 * Without a feature, a schema is read as it was when that format was written, mistakes included.
 */
export const FORMAT_TABLE = [
  { number: 1, adds: [] },
  {
    number: 2,
    adds: [
      // The text of an entry.
      'stableText', // Names and order follow content and not position, so an addition moves nothing else.
      'enumMembers', // Which member of an enum has which value.

      // Types.
      'annotations', // The enums, decorated classes and tagged types behind a structure.
      'typiaTags', // A tag is no field, and may also be on a key or in a comment.
      'absentUnknown', // Whether a field of type `unknown` may be absent.
      'definedIndexValues', // `undefined` among the values of an index signature says nothing.
      'mappedProperties', // A getter or a method that a mapped type has made a plain property.
      'readonlyInstances', // `Readonly<C>` of a class is that class.
      'vagueToJson', // A `toJSON` that returns any object is unread.

      // Where a schema is found.
      'nonStandardSchemas', // Those of TypeBox and Effect.
      'frozenChecks', // The checks of a frozen version's validator.
      'checksBehindTypes', // Those of the validator that a type is inferred from, and of its annotations.
      'siblingSource', // A sibling's source overrules its declarations, and does not only add to them.
      'allMutations', // A constant that is altered through an alias, a call or an import.

      // Code in a check.
      'codeEffects', // A variable is written out only where that keeps its effects.
      'forwardedArguments', // A function that only passes on its arguments may hide further ones.
      'enumsInCode', // The names of an enum count only where code can see them.
      'plainEscapes', // A useless escape in a pattern is no change.

      // Validators of any library.
      'unionOrder', // Which of two members that overlap is tried first.
      'intersectionSides', // An intersection whose sides run separately.
      'undeclaredParts', // What becomes of a tuple's extra items, and of a record's other keys.
      'settledChecks', // Of two forms that behave alike, the plainer is recorded.
      'hiddenNarrowing', // What a validator refuses behind a conversion, or in a record with literal keys.
      'refusedNullish', // That `null` or `undefined` is refused where the type takes anything.
      'errorClasses', // The subclass of `Error` that a value must be an instance of.

      // Validators of one library.
      'zodDefaults', // Whether a default passes the checks before it, and what `undefined` reaches.
      'zodOptions', // Every option that is more than wording.
      'zodDeepPartial', // What `deepPartial` does to defaults.
      'zodRest', // Zod 3 keeps a catchall apart from its policy for unknown keys.
      'valibotFallbacks', // A wrapper that hides a fallback.
      'arktypeFilter', // `filter` runs before a conversion, unlike a refinement.
      'arktypeOptions', // All arguments of a method, and the settings of a scope.
      'arktypeStructure', // Deep policies follow pipes, and `partial` and `required` keep an array.
    ],
  },
  {
    number: 3,
    adds: [
      // The text of an entry.
      'remarks', // The keys `about` and `retired`.

      // Corrections of what the format before misread.
      'effectChecks', // The filters, defaults and conversions of Effect, and that Effect 3 lets a key be absent.
      'unicodePatterns', // TypeBox 1 runs a pattern with the flag `u`.
      'zonedTimes', // JSON Schema's `date-time` and `time` take an offset.
      'waivedChecks', // What `@IsOptional` and a condition of class-validator let through.
      'initializedFields', // A field that a validated class fills in itself may be absent.
      'wholeDivisors', // `multipleOf(1)` is `integer`, a divisor has no sign, and class-validator drops its fraction.
      'borrowedDecorators', // Those of the fields that a mapped type takes from a class.
      'enumObjects', // Which key has which value in an object that stands for an enum.

      // Types.
      'commentTags', // The JSDoc tags that are checks, such as `@minimum`.
      'emptyObjects', // A validator of an empty object is neither the type `{}` nor `Record<string, never>`.
    ],
  },
] as const;
