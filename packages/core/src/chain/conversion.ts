import { jsonReader, type JsonReaderOptions } from '../json.js';
import type { MediaType } from '../media-type.js';
import type { Validator } from '../schema.js';
import { messageOf } from '../step-error.js';
import { validate } from '../validation.js';
import { ConversionError } from './conversion-error.js';

/** One piece of data in one version, on both of its sides. */
export interface Data {
  readonly wire: unknown;
  readonly payload: unknown;
}

/** The way to a neighbouring version. */
export interface Hop {
  /** Whether what it gives is a copy, with only the keys that its target declares. */
  readonly isFilter: boolean;
  /** Gives the target's wire value. `isFiltered` says that the data came from a filter. */
  pass(data: Data, isFiltered: boolean): unknown;
}

/** One version in a chain, and the ways between it and the one before. */
export interface Link {
  readonly mediaType: MediaType;
  readonly version: number;
  readonly validator: Validator;
  readonly up?: Hop;
  readonly down?: Hop | undefined;
}

/** The hops from one version to another, each with its target. */
export type Route = readonly { readonly from: Link; readonly to: Link; readonly hop: Hop }[];

/** `undefined` if a `down: false` is in the way. */
export function routeBetween(links: readonly Link[], start: Link, end: Link): Route | undefined {
  const [first, last] = [links.indexOf(start), links.indexOf(end)];
  const passed = first < last ? links.slice(first + 1, last + 1) : links.slice(last, first).reverse();
  const route: Route[number][] = [];
  let from = start;
  for (const to of passed) {
    const hop = first < last ? to.up : from.down;
    if (!hop) return undefined;
    route.push({ from, to, hop });
    from = to;
  }
  return route;
}

export async function fromWire({ validator }: Link, wire: unknown): Promise<Data> {
  return { wire, payload: await validate(validator, wire) };
}

/** Reads as `jsonReader` does, and keeps the wire value too. */
export async function fromText({ validator }: Link, text: string, options: JsonReaderOptions): Promise<Data> {
  let wire: unknown;
  const keeping: Validator = { '~standard': { validate: (value) => validator['~standard'].validate((wire = value)) } };
  const payload = await jsonReader(keeping, options)(text);
  return { wire, payload };
}

export async function convert(start: Data, route: Route): Promise<Data> {
  let data = start;
  let isFiltered = false;
  for (const { from, to, hop } of route) {
    try {
      data = await fromWire(to, await hop.pass(data, isFiltered));
      isFiltered = hop.isFilter;
    } catch (cause) {
      throw new ConversionError(`converting v${from.version} to v${to.version}: ${messageOf(cause)}`, cause);
    }
  }
  return data;
}
