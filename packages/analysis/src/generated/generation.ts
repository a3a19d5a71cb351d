import { createRequire } from 'node:module';
import type ts from 'typescript';
import type { generateFromJson, GeneratedValidator } from '../../../generate/src/index.js';
import { lockedShape, writeLockedShape, type LockedShape, type Shape } from '../../../model/src/index.js';
import type { Analysis } from '../analysis.js';
import type { Gap } from './behaviour.js';
import { certainMediaType, originOf, type Lack } from './origin.js';

/** What comes of `validatorOf` for one argument. */
export type Generation =
  | { readonly kind: 'unknown media type' }
  | ({ readonly mediaType: string } & (
      | { readonly kind: 'generated'; readonly code: string; readonly shape: Shape; readonly olderLock?: string }
      | { readonly kind: 'incomplete'; readonly gaps: readonly Gap[] }
      | Lack
    ));

// Shapes keep their identity from one program to the next, so an edit generates only the validators that it affects.
const validators = new WeakMap<Shape, Map<string, GeneratedValidator>>();

/** It rests on locks, so `perFile` must not keep it. */
export function generationFor(analysis: Analysis, argument: ts.Expression | undefined): Generation {
  const mediaType = argument && certainMediaType(analysis, argument);
  if (!argument || mediaType === undefined) return { kind: 'unknown media type' };
  const origin = originOf(analysis, argument, mediaType);
  if (origin.kind !== 'source' && origin.kind !== 'lock') return { ...origin, mediaType };

  const { shape } = origin.kind === 'lock' ? origin.entry : origin;
  const known = validators.get(shape) ?? new Map<string, GeneratedValidator>();
  const generated =
    known.get(mediaType) ?? generate(origin.kind === 'lock' ? origin.entry : lockedShape(shape), mediaType);
  validators.set(shape, known.set(mediaType, generated));

  // Where both speak of a place, the source knows the cause.
  const omissions = generated.omissions.filter(({ path }) => !origin.gaps.some((gap) => gap.path === path));
  const gaps = [...origin.gaps, ...omissions];
  if (gaps.length > 0) return { kind: 'incomplete', mediaType, gaps };
  const olderLock = origin.kind === 'lock' ? origin.olderLock : undefined;
  return { kind: 'generated', mediaType, code: generated.code, shape, olderLock };
}

/**
 * The generator is loaded on first use. A rule cannot await, and Plug'n'Play cannot `require` an ES module, so this takes
 * the CommonJS copy. In the lock's text, the members of a union also have one order, whatever the checker met first.
 */
function generate(entry: LockedShape, mediaType: string): GeneratedValidator {
  // `require` does not know a module's type.
  const generator = createRequire(import.meta.url)('../../../../dist/cjs/generate/src/commonjs.js') as {
    generateFromJson: typeof generateFromJson;
  };
  return generator.generateFromJson(writeLockedShape(entry), mediaType);
}
