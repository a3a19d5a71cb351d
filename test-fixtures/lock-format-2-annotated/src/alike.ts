// Formats 2 and 3 guard the same in these.
import { Type } from '@sinclair/typebox';
import { mediaTypeDef, payload } from 'mediatyped';
import type { tags } from 'typia';
import { z } from 'zod';

const define = mediaTypeDef.withDefaults({ namespace: 'alike' });

/** Where a parcel goes. */
interface Address {
  /** As the post writes it. */
  postcode: string;
}

/** @deprecated Use the carrier's own. */
export const Plain = define({ name: 'plain', version: 1, schema: payload<{ to: Address; any: {}; none: Record<string, never> }>() });
export const Described = define({ name: 'described', version: 1, schema: z.object({ id: z.string().max(9).describe('Ours.') }) });
export const Unique = define({ name: 'unique', version: 1, schema: Type.Array(Type.Number(), { uniqueItems: true }) });
export const UniqueTag = define({ name: 'unique-tag', version: 1, schema: payload<number[] & tags.UniqueItems>() });
export const Frozen = define({ name: 'frozen', version: 1, frozen: true, schema: payload<{ name: string }>() });
