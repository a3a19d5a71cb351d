import { membersOf, takesAnything, type Place } from '../../../model/src/wire/index.js';
import { fallbacksOf } from '../fallbacks.js';
import { dataCode } from '../source-text.js';
import { isOnlyTested, testsOf } from './scalars.js';
import { block, callOf, type Scope, type Site } from './scope.js';

/** One value that a function reads. */
export interface Reading {
  readonly place: Place;
  readonly site: Site;
  /** The variable that holds it afterwards. */
  readonly variable: string;
  /** The code that gets it. */
  readonly source: string;
  /** The statement that records a fault of it. */
  readonly onFault: (fault: string) => string;
}

/** The statements that declare a variable, and leave in it what the place makes of its value. */
export function readingLines({ place, site, variable, source, onFault }: Reading, scope: Scope): string[] {
  const { declarations, notes } = scope;
  const { fill, rescue, omissions } = fallbacksOf(place);
  notes.addFor(place, site.path);
  for (const what of omissions) notes.add(site.path, what);

  const { form } = place;
  // Beside a member that takes anything the others are not read, so what they would make of a value is lost.
  if (takesAnything(place) && !membersOf(form).every(isOnlyTested))
    notes.add(site.path, 'what the other members of the union make of a value');
  else if (membersOf(form).some(({ written }) => written?.some(({ kind }) => kind === 'catch')))
    notes.add(site.path, 'the fallback for invalid data');
  const refuse = (fault: () => string): string =>
    rescue ? `${variable} = ${dataCode(rescue.value)};` : onFault(fault());
  let lines: string[] = [];
  const isCalled = !takesAnything(place) && !isOnlyTested(form);
  if (isCalled) {
    const refused = declarations.use('REFUSED');
    lines = [
      `${variable} = ${callOf(form, variable, site, scope)};`,
      `if (${variable} === ${refused}) ${refuse(() => `${refused}.fault`)}`,
    ];
  } else if (!takesAnything(place)) {
    const omit = (what: string): void => notes.add(site.path, what);
    const subject = { kind: form.kind, code: variable, name: site.words.join(''), declarations, omit };
    const tests = testsOf(form, subject, place.isNullable ? ['null'] : []);
    lines = tests.map(({ fails, message }, at) => `${at > 0 ? 'else ' : ''}if (${fails}) ${refuse(() => message)}`);
  }

  const isUnchecked = fill !== undefined && !fill.isParsed;
  const guards = [
    ...(place.isOptional && !fill && !rescue?.fillsAbsence ? [`${variable} !== undefined`] : []),
    ...(place.isNullable ? [`${variable} !== null`] : []),
  ];
  if (lines.length > 0 && (guards.length > 0 || isUnchecked)) {
    const head = [...(isUnchecked ? ['else'] : []), ...(guards.length > 0 ? [`if (${guards.join(' && ')})`] : [])];
    lines = [block(head.join(' '), lines)];
  }
  return [
    `${isCalled || fill || rescue ? 'let' : 'const'} ${variable}${declarations.typed(': unknown')} = ${source};`,
    ...(fill ? [`if (${variable} === undefined) ${variable} = ${dataCode(fill.value)};`] : []),
    ...lines,
  ];
}
