// What a shape means in JSON. It has an entry of its own, since checking a project needs none of it.
export { tidiesText, type StatedCheck } from '../checks/traits.js';
export { escapeLiteral } from '../patterns/characters.js';
export { patternOfFormat } from '../patterns/format-patterns.js';
export { NUMBER_TEXT, templatePatterns } from '../patterns/templates.js';
export { describeCheck } from './demands.js';
export { aboutAt, describerOf, type Describer, type Description, type Route } from './descriptions.js';
export { fitOf } from './fit.js';
export { anyForm, formsBelow, isContainer, membersOf, placesBelow, requiredItems, tagOf } from './form.js';
export { coerces, tagValues, takesAnything, type Form, type FormOf, type Place } from './form.js';
export { Notes, type Omission } from './notes.js';
export { partsOf, type Part } from './parts.js';
export { readWire } from './read-wire.js';
export { inOrderOfTrial, isRanked } from './trial-order.js';
export { singular, wordsOf } from './words.js';
