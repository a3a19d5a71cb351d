import { fitOf, anyForm, takesAnything, type Place } from '../../../model/src/wire/index.js';
import { dataCode } from './source-text.js';

/** The calls for a place's default and for its fallback. One is absent where its constant would not compile. */
export interface Fallbacks {
  readonly fill?: string;
  readonly rescue?: string;
  readonly omissions: readonly string[];
}

/** Zod's `default` is returned as it is, and its `prefault` is parsed like any value. */
export function fallbacksOf(given: Place): Fallbacks {
  const place = takesAnything(given) ? { ...given, form: anyForm() } : given;
  const { fill, rescue } = place;
  const omissions: string[] = [];

  const fit = fill && fitOf(fill.value, place);
  const isParsed = fit && (!fit.isComplete || (!fit.isSure && fill.isParsed === true));
  if (fill && !fit) omissions.push('the default');
  if (fit && !fit.isSure && !isParsed && fill.isParsed === undefined)
    omissions.push('whether the default passes the checks');

  const isRescued = rescue && fitOf(rescue.value, place)?.isComplete;
  if (rescue && !isRescued) omissions.push('the fallback for invalid data');
  return {
    ...(fit && { fill: `.${isParsed ? 'prefault' : 'default'}(${dataCode(fill.value)})` }),
    ...(isRescued && { rescue: `.catch(${dataCode(rescue.value)})` }),
    omissions,
  };
}
