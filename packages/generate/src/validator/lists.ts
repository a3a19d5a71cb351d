import { ELEMENT, itemStep, joinPath, quote } from '../../../model/src/index.js';
import { requiredItems, singular, type FormOf, type Place } from '../../../model/src/wire/index.js';
import { Container } from './container.js';
import type { Scope, Site } from './scope.js';

/** The body of the function that reads an array. */
export function arrayBody(form: FormOf<'array'>, site: Site, scope: Scope): string[] {
  const container = new Container(form, site, scope);
  const lines = [
    `const items${scope.declarations.typed(': unknown[]')} = new Array(input.length);`,
    elementLoop(container, form.element, site, 0, 'input.length'),
    ...container.checks('items'),
  ];
  return container.body('Array.isArray', lines, 'items');
}

/** The body of the function that reads a tuple. */
export function tupleBody(form: FormOf<'tuple'>, site: Site, scope: Scope): string[] {
  const { items, rest, lastItems, isOpen } = form;
  const container = new Container(form, site, scope);
  const least = requiredItems(form) + lastItems.length;
  const refuseIf = (condition: string, amount: string, limit: number): string =>
    `if (input.length ${condition} ${limit}) return ${scope.declarations.use('refuse')}(${quote(`must have ${amount} ${limit} item${limit === 1 ? '' : 's'}`)});`;

  /** A position below zero counts from the end. */
  function itemLines(place: Place, position: number): string[] {
    const index = position < 0 ? `input.length - ${-position}` : String(position);
    const variable = position < 0 ? `last${-position}` : `item${position}`;
    const below = { path: joinPath(site.path, itemStep(position)), words: singular(site.words) };
    const isThere = position < requiredItems(form) ? '' : `if (input.length > ${index} || ${variable} !== undefined) `;
    return [
      ...container.read(place, below, { variable, source: `input[${index}]`, key: index }),
      `${isThere}items[${index}] = ${variable};`,
    ];
  }

  const end = lastItems.length > 0 ? `input.length - ${lastItems.length}` : 'input.length';
  const lines = [
    ...(least > 0 ? [refuseIf('<', 'at least', least)] : []),
    ...(rest || isOpen ? [] : [refuseIf('>', 'at most', items.length)]),
    `const items${scope.declarations.typed(': unknown[]')} = [];`,
    ...items.flatMap(itemLines),
    ...(rest ? [elementLoop(container, rest, site, items.length, end)] : []),
    ...lastItems.flatMap((place, at) => itemLines(place, at - lastItems.length)),
    ...container.checks('items'),
  ];
  return container.body('Array.isArray', lines, 'items');
}

function elementLoop(container: Container, element: Place, site: Site, start: number, end: string): string {
  const below = { path: joinPath(site.path, ELEMENT), words: singular(site.words) };
  const lines = container.read(element, below, { variable: 'item', source: 'input[index]', key: 'index' });
  return container.loop(`for (let index = ${start}; index < ${end}; index++)`, [...lines, 'items[index] = item;']);
}
