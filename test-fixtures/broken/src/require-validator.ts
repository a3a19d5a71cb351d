import { inputSlot, jsonReader } from 'mediatyped';
import { ReadingV1 } from './sound.js';

export const unchecked = inputSlot(ReadingV1, { reader: jsonReader() });
