// The hops that stand in for a converter that is left out.
import { changesBetween } from './changes.js';
import type { Hop, Link } from './conversion.js';
import { keepDeclared } from './keep-declared.js';
import { type Layout, placesIn } from './layout.js';
import { doubtAbout, readLayout } from './read-layout.js';

type Filter = (wire: unknown) => unknown;

/** For a value as it was given, and for one that the hop before has filtered by the source's layout. */
type Filters = Record<'given' | 'filtered', Filter>;

/** Not before it is needed, since a lazy schema may name a constant that is declared after the chain. */
function hopOf(prepare: () => Filters): Hop {
  let filters: Filters | undefined;
  return {
    isFilter: true,
    pass: ({ wire }, isFiltered) => (filters ??= prepare())[isFiltered ? 'filtered' : 'given'](wire),
  };
}

function hasForgetfulPart(layout: Layout): boolean {
  return [...placesIn(layout).keys()].some((part) => part.kind === 'object' && part.isForgetful);
}

function filtersTo(layout: Layout, neighbour: Layout): Filters {
  // Following two layouts costs more than following one, and only a forgetful one needs it.
  const beside = hasForgetfulPart(layout) ? neighbour : undefined;
  const changes = changesBetween(neighbour, layout);
  return {
    given: (wire) => keepDeclared(wire, layout, beside),
    filtered: (wire) => keepDeclared(wire, changes, beside),
  };
}

/**
 * Passes on the keys that both versions declare, as far as they are known. A stray key in old data, which no validator
 * checked, is then not taken for a field that the newer version added, and a field that it removed goes no further.
 */
export function passUp(older: Link, newer: Link): Hop {
  return hopOf(() => {
    const [from, to] = [readLayout(older.validator), readLayout(newer.validator)];
    const [own, next] = [filtersTo(from, to), filtersTo(to, from).filtered];
    return {
      given: (wire) => next(own.given(wire)),
      // What a forgetful layout keeps depends on its neighbour, which the hop before did not know.
      filtered: hasForgetfulPart(from) ? (wire) => next(own.filtered(wire)) : next,
    };
  });
}

/** Passes on the keys that the older version declares, which must be known for certain. */
export function passDown(older: Link, newer: Link): Hop {
  const layout = readLayout(older.validator);
  const doubt = doubtAbout(older.validator, layout);
  if (doubt) {
    throw new TypeError(
      `The chain cannot tell which fields ${older.mediaType} declares, because of ${doubt}. ` +
        `Give the next version a down converter, or down: false to make v${older.version} read-only.`,
    );
  }
  return hopOf(() => filtersTo(layout, readLayout(newer.validator)));
}
