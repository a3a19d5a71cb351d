import type { Difference, PlacedDifference } from './change.js';
import { segmentsOf } from './path.js';

/**
 * Equal for changes to different media types that one edit may have made. Shapes have no names, so an edit is known by
 * what it did. A field carries its name wherever its object is used. A check or a union's member belongs to a type, which
 * may stand under any name.
 */
export function causeKeyOf(change: PlacedDifference): string {
  const { before, after, output, path } = change;
  const field = isOfField(change) && segmentsOf(path).at(-1);
  // One edit shows in the types of one schema, and only in the outline of another.
  const what = change.kind === 'outline' ? ['type', 'replaced'] : [change.kind, 'how' in change && change.how];
  return JSON.stringify([field, what, before, after, output !== undefined]);
}

function isOfField(change: Difference): boolean {
  switch (change.kind) {
    case 'fieldAdded':
    case 'fieldRemoved':
    case 'outline':
      return true;
    case 'type':
      return change.how !== 'memberAdded' && change.how !== 'memberRemoved';
    case 'memberAdded':
    case 'memberRemoved':
    case 'checkAdded':
    case 'checkRemoved':
    case 'checkReplaced':
    case 'checksReordered':
    case 'enumMember':
    case 'schemaLost':
      return false;
  }
}
