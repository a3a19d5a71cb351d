// What the source says to people. It has an entry of its own, since no check may spend time on it.
export { aboutInSource } from './about-in-source.js';
