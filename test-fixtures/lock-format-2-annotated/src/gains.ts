// Format 3 guards more in each of these.
import { Type } from '@sinclair/typebox';
import { IsDivisibleBy, IsInt, IsOptional, MaxLength } from 'class-validator';
import * as Schema from 'effect/Schema';
import { mediaTypeDef, payload } from 'mediatyped';
import { z } from 'zod';

const define = mediaTypeDef.withDefaults({ namespace: 'gains' });

/** @format email */
type Email = string;

interface Reading {
  /** @minimum 0 */
  value: number;
  owners: Email[];
}

class Query {
  @IsInt() page: number = 1;
  @IsOptional() @MaxLength(20) text?: string;
  @IsDivisibleBy(2.5) step!: number;
}

const Level = { Low: 1, High: 2 } as const;

export const Tagged = define({ name: 'tagged', version: 1, schema: payload<Reading>() });
export const Empty = define({ name: 'empty', version: 1, schema: z.object({ options: z.object({}) }) });
export const Zoned = define({ name: 'zoned', version: 1, schema: Type.String({ format: 'date-time' }) });
export const Decorated = define({ name: 'decorated', version: 1, schema: Query });
export const Picked = define({ name: 'picked', version: 1, schema: payload<Pick<Query, 'text'>>() });
export const Levelled = define({ name: 'levelled', version: 1, schema: z.enum(Level) });
export const Filtered = define({ name: 'filtered', version: 1, schema: Schema.String.pipe(Schema.maxLength(5)) });
