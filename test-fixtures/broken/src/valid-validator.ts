import { asMediaType, payload, validatorOf } from 'mediatyped';

const Tally = asMediaType('application/tally+json', payload<{ counts: Map<string, number> }>());

export const tally = validatorOf(Tally);
