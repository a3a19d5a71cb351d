import { formatCheck } from '../checks/check-text.js';
import type { Check } from '../checks/check.js';
import { classify } from '../graph/classify.js';
import { literalText } from '../text/literal.js';
import { formsBelow, placesBelow, type Form, type Place } from './form.js';

/** Makes equal forms one object, so that each can be written once under a name. */
export function mergeEqualForms(root: Place): Place {
  const classes = classesOf(root.form);
  const firsts = new Map<number | string | undefined, Form>();
  for (const [form, key] of classes) if (!firsts.has(key)) firsts.set(key, form);
  const merged = (form: Form): Form => firsts.get(classes.get(form)) ?? form;

  for (const form of firsts.values()) {
    if (form.kind === 'union') form.members = [...new Set(form.members.map(merged))];
    for (const [, place] of placesBelow(form)) place.form = merged(place.form);
  }
  return root;
}

/** Equal for equal forms. Labels are enough, and much cheaper, unless two forms with the same one have forms below. */
function classesOf(root: Form): ReadonlyMap<Form, number | string> {
  const labels = new Map([[root, labelOf(root)]]);
  const ofParents: string[] = [];
  for (const [form, label] of labels) {
    const children = formsBelow(form);
    if (children.length > 0) ofParents.push(label);
    for (const child of children) if (!labels.has(child)) labels.set(child, labelOf(child));
  }
  if (new Set(ofParents).size === ofParents.length) return labels;
  return classify([root], (form) => ({
    label: labels.get(form) ?? '',
    children: formsBelow(form).map((below) => [below]),
  }));
}

/** All that tells a form from another, apart from the forms below it. A default is among a place's written checks. */
function labelOf(form: Form): string {
  let label = `${form.kind}\n${detailsOf(form)}\n${textOf(form.checks)}\n${textOf(form.written ?? [])}`;
  for (const [{ text }, { isNullable, isOptional, rescue, omissions, written }] of placesBelow(form)) {
    label += `\n${text}\0${isNullable}\0${isOptional}\0${rescue?.fillsAbsence}\0${omissions.join('\0')}\0${textOf(written)}`;
  }
  return label;
}

function textOf(checks: readonly Check[]): string {
  return checks.map(formatCheck).join('\0');
}

function detailsOf(form: Form): string {
  switch (form.kind) {
    case 'any':
      return form.label;
    case 'literals':
      return form.values.map(literalText).join();
    case 'string':
      return `${form.coerces} ${form.template?.text}`;
    case 'boolean':
    case 'number':
    case 'date':
      return String(form.coerces);
    case 'tuple':
      return String(form.isOpen);
    case 'object':
      return `${form.policy} ${form.patterned.length}`;
    default:
      return '';
  }
}
