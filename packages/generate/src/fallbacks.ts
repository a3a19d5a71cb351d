import { anyForm, fitOf, takesAnything, type Place } from '../../model/src/wire/index.js';

/** A place's default and its fallback. One is absent, and noted, where its constant is not JSON of the place's type. */
export interface Fallbacks extends Pick<Place, 'fill' | 'rescue'> {
  readonly omissions: readonly string[];
}

export function fallbacksOf(given: Place): Fallbacks {
  const place = takesAnything(given) ? { ...given, form: anyForm() } : given;
  const { fill, rescue } = place;
  const omissions: string[] = [];

  const fit = fill && fitOf(fill.value, place);
  if (fill && !fit) omissions.push('the default');
  // One that lacks the defaults of its own fields has to be read, to get the type that readers are promised.
  const isParsed = fit && (!fit.isComplete || (!fit.isSure && fill.isParsed === true));
  if (fit && !fit.isSure && !isParsed && fill.isParsed === undefined)
    omissions.push('whether the default passes the checks');

  const isRescued = rescue && fitOf(rescue.value, place)?.isComplete;
  if (rescue && !isRescued) omissions.push('the fallback for invalid data');
  return {
    fill: fit && { value: fill.value, isParsed },
    rescue: isRescued ? rescue : undefined,
    omissions,
  };
}

/** Whether the value that comes out may be `undefined`. */
export function mayStayAbsent(place: Place): boolean {
  const { fill, rescue } = fallbacksOf(place);
  if (rescue && rescue.value === undefined) return true;
  return fill ? fill.value === undefined : place.isOptional && !rescue?.fillsAbsence;
}
