// What a shape means in JSON. It has an entry of its own, since checking a project needs none of it.
export { escapeLiteral } from '../patterns/characters.js';
export { patternOfFormat } from '../patterns/format-patterns.js';
export { END, portablePattern } from '../patterns/portable.js';
export { NUMBER_TEXT, templatePatterns } from '../patterns/templates.js';
export { describeCheck, tidiesText } from './demands.js';
export { fitOf } from './evaluate.js';
export {
  membersOf,
  placesBelow,
  requiredItems,
  takesAnything,
  formsBelow,
  anyForm,
  isContainer,
  tagOf,
  type Form,
  type FormOf,
  type Place,
} from './form.js';
export { Notes, type Omission } from './notes.js';
export { partsOf, type Part } from './parts.js';
export { PIPED, readWire } from './read-wire.js';
