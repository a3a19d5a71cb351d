import { noConflictingDefinition } from './no-conflicting-definition.js';
import { noGenericSlot } from './no-generic-slot.js';
import { noLiteralMediaType } from './no-literal-media-type.js';
import { noSlotMismatch } from './no-slot-mismatch.js';
import { noUndeclaredField } from './no-undeclared-field.js';
import { noUnprovenConnection } from './no-unproven-connection.js';
import { requireLock } from './require-lock.js';
import { requireMatchingValidator } from './require-matching-validator.js';
import { requireValidator } from './require-validator.js';
import { requireVersionBump } from './require-version-bump.js';
import type { Rule } from './rule.js';
import { staticDefinition } from './static-definition.js';
import { subtypeLengthRule } from './subtype-length.js';
import { validDefinition } from './valid-definition.js';
import { validMediaType } from './valid-media-type.js';
import { validValidator } from './valid-validator.js';

export const allRules: readonly Rule[] = [
  validDefinition,
  requireVersionBump,
  noConflictingDefinition,
  noSlotMismatch,
  validValidator,
  requireLock,
  subtypeLengthRule,
  staticDefinition,
  noUnprovenConnection,
  noLiteralMediaType,
  validMediaType,
  requireMatchingValidator,
  noUndeclaredField,
  noGenericSlot,
  requireValidator,
];

/** What the compiler and the bundlers report. */
export const buildRules: readonly Rule[] = allRules.filter(({ level }) => level === 'build');

export const recommendedRules: readonly Rule[] = allRules.filter(({ level }) => level !== 'strict');
