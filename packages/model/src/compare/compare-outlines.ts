import type { Difference, FieldFacts } from '../change/change.js';
import { canonicalOutline, namedPart, outlineText, partText, type Outline } from '../checks/outline.js';
import type { Constraints } from '../constraints/constraints.js';
import type { Brief } from '../structure/brief.js';
import { isFieldStep, type Step } from '../structure/step.js';
import { briefOfOutline, outlinedFields } from './member-marks.js';

/**
 * The fields that only one of two recorded types has, if that is all that they differ in. The list is empty for unions,
 * whose members have the fields.
 */
export function compareOutlinedFields(before: Constraints, after: Constraints): Map<Step, Difference> | undefined {
  const [from = [], to = []] = [before.type, after.type];
  if (textWithoutFields(from) !== textWithoutFields(to)) return undefined;
  const differences = new Map<Step, Difference>();
  if (before.members.length > 0 && after.members.length > 0) return differences;

  for (const [own, other, edit] of [
    [after, before, 'added'],
    [before, after, 'removed'],
  ] as const) {
    for (const step of outlinedFields(own).filter((field) => !outlinedFields(other).includes(field))) {
      const { type, checks = [] } = own.children.get(step) ?? {};
      if (!type) return undefined;
      const defined = type.filter((part) => partText(part) !== 'undefined');
      const isRequired = defined.length === type.length && !checks.some(({ kind }) => kind === 'default');
      const isRefused = other.checks.some((check) => check.kind === 'unknownKeys' && check.policy === 'reject');
      const facts: FieldFacts = { how: isRequired ? 'required' : 'optional', isRefused, mayClash: false };
      differences.set(step, fieldDifference(edit, briefOfOutline(defined), facts));
    }
  }
  return differences;
}

/** A field that came or went. */
export function fieldDifference(edit: 'added' | 'removed', type: Brief, facts: FieldFacts): Difference {
  return edit === 'added'
    ? { kind: 'fieldAdded', after: type, ...facts }
    : { kind: 'fieldRemoved', before: type, ...facts };
}

function textWithoutFields(outline: Outline): string {
  const parts = outline.map((part) =>
    part.kind === 'named'
      ? namedPart(
          part.name,
          part.steps.filter((step) => !isFieldStep(step)),
        )
      : part,
  );
  return outlineText(canonicalOutline(parts));
}
