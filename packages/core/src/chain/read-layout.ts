import type { Validator } from '../schema.js';
import { messageOf } from '../step-error.js';
import { type Arktype, arktypeLayout } from './arktype-layout.js';
import { findDoubt } from './doubts.js';
import { type Effect3, effect3Graph } from './effect3-layout.js';
import { type Effect4, effect4Layout } from './effect4-layout.js';
import { generatedLayout, type GeneratedPart } from './generated-layout.js';
import { jsonSchemaReader, jsonSchemaOf, type JsonSchemaSource } from './json-schema-layout.js';
import { doubtful, graphOf, type Layout, pipe } from './layout.js';
import { type Valibot, valibotLayout } from './valibot-layout.js';
import { type Zod3, zod3Layout, type Zod4, zod4Layout } from './zod-layout.js';

/** Standard Schema has these members, which nothing else here needs. */
interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: JsonSchemaSource;
  /** Only a generated validator has this. */
  readonly layout?: () => readonly GeneratedPart[];
}

/**
 * The keys that a validator declares. A known library is read from its own structure, because JSON Schema tells what is
 * accepted and not what is kept, loses the flags of a pattern, and can give the keys behind a `preprocess` as the wire's.
 */
export function readLayout(validator: Validator): Layout {
  return guarded(() => {
    try {
      return ownLayout(validator) ?? describedLayout(validator);
    } catch (error) {
      if (!canVouch(validator)) throw error;
      return describedLayout(validator);
    }
  });
}

/** Why the keys in a validator's layout are not certain, if they are not. */
export function doubtAbout(validator: Validator, layout: Layout): string | undefined {
  const doubt = findDoubt(layout);
  return doubt && canVouch(validator) && !findDoubt(guarded(() => describedLayout(validator))) ? undefined : doubt;
}

/** Whether its JSON Schema is trusted for what only its library understands, such as Effect's `Schema.URL`. */
function canVouch(validator: Validator): boolean {
  const { vendor, jsonSchema } = validator['~standard'] as Standard;
  return jsonSchema !== undefined && (vendor === 'arktype' || vendor === 'effect');
}

function guarded(read: () => Layout): Layout {
  try {
    return read();
  } catch (error) {
    // Also a stack overflow, from a function that makes a new schema for each level of a recursion.
    return doubtful(`a validator that could not be read (${messageOf(error)})`);
  }
}

/** The vendor says which library's structure this is. A wrapper keeps the vendor and has none. */
function ownLayout(validator: Validator): Layout | undefined {
  const { vendor, layout } = validator['~standard'] as Standard;
  const part: object = validator;
  if (vendor === 'mediatyped' && layout) return generatedLayout(layout());
  if (vendor === 'zod' && '_zod' in part) return graphOf(part as Zod4, zod4Layout);
  if (vendor === 'zod' && '_def' in part) return graphOf(part as Zod3, zod3Layout);
  if (vendor === 'valibot' && 'kind' in part) return graphOf(part as Valibot, valibotLayout);
  if (vendor === 'arktype' && 'internal' in part) return graphOf(part.internal as Arktype, arktypeLayout);
  if (vendor !== 'effect' || !('ast' in part)) return undefined;
  const ast = part.ast as object;
  return 'encoding' in ast ? graphOf(ast as Effect4, effect4Layout) : effect3Graph(ast as Effect3);
}

function describedLayout(validator: Validator): Layout {
  const { vendor, jsonSchema } = validator['~standard'] as Standard;
  if (!jsonSchema) return doubtful('a validator without Standard JSON Schema');
  const read = (side: 'input' | 'output'): Layout => {
    const root = jsonSchemaOf(jsonSchema, side, vendor);
    return graphOf(root, jsonSchemaReader(root, vendor));
  };
  const wire = read('input');
  try {
    // The payload is what the wire is piped into, which is all that JSON Schema shows of a pipe.
    return pipe(wire, read('output'));
  } catch {
    // A transform has no JSON Schema, and declares nothing.
    return wire;
  }
}
