// Shapes in, the source of validators and of their types out.
export type { generateFromJson } from './commonjs.js';
export { fallbacksOf } from './fallbacks.js';
export { bracketed, comment, dataCode, keyCode } from './source-text.js';
export { templateType, TypeWriter, type Side } from './type-writer.js';
export { Declarations } from './validator/declarations.js';
export { generateValidator, writeValidator, type GeneratedValidator } from './validator/validator.js';
