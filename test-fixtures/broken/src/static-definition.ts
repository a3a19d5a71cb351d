import { payload } from 'mediatyped';
import { define } from './sound.js';

export const forTenant = (tenant: string) => define({ name: tenant, version: 1 });

// Each front end has the compiler parse comments in another way, and must still see this one.
interface Tagged {
  /** @minimum 1 */
  name: string;
}
export const TaggedV1 = define({ name: 'tagged', version: 1, schema: payload<Tagged>() });
