import { findConstants, type Project } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { isConstantName } from '../wording.js';

/**
 * The media type that an argument means: itself, or the one that a constant of that name stands for. A name that is no
 * constant's is left for the command to refuse, as it refuses any unknown media type.
 */
export function mediaTypeOfArgument(argument: string, projects: readonly Project[]): string {
  if (!isConstantName(argument)) return argument.toLowerCase();
  const path = argument.split('.');
  const pattern = new RegExp(path.at(-1)?.replaceAll('$', '\\$') ?? '');
  const constants = projects
    .flatMap(({ files, analysis }) => files.flatMap((file) => findConstants(file, analysis, pattern)))
    .filter((constant) => constant.path.slice(-path.length).join('.') === argument);
  const whole = constants.filter((constant) => constant.path.length === path.length);

  const [first = argument, ...others] = new Set((whole.length > 0 ? whole : constants).map((one) => one.mediaType));
  if (others.length === 0) return first;
  const listed = [first, ...others].map((mediaType) => `\n  ${mediaType}`).join('');
  throw new SetupError(`${argument} is the name of several media types. Give the one that you mean:${listed}`);
}
