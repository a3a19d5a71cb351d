// What an entry says to people. It has an entry of its own, since checking a project needs none of it.
export { mergeNotes, saysSomething, type About, type MemberAbout, type Note, type TypeAbout } from './about.js';
export { decodeAbout } from './decode-about.js';
export { encodeAbout } from './encode-about.js';
export { marksOf, tellApart, type Look } from './marks.js';
