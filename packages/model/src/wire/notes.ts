import { membersOf, type Place } from './form.js';

/** Something that a schema demands, and that an export does not say. */
export interface Omission {
  readonly mediaType: string;
  /** Such as `items[].id`. It is empty for the whole document. */
  readonly path: string;
  /** Worded to follow "Left out:". */
  readonly what: string;
  /** The type there is one that JSON cannot hold. */
  readonly foreignType?: string;
}

/** Collects what a format leaves out of one media type. */
export class Notes {
  readonly all: Omission[] = [];
  private unplaced: Omission[] = [];

  constructor(private readonly mediaType: string) {}

  add(path: string, what: string, foreignType?: string): void {
    if (this.unplaced.some((other) => other.path === path && other.what === what)) return;
    const omission = { mediaType: this.mediaType, path, what, ...(foreignType !== undefined && { foreignType }) };
    this.all.push(omission);
    this.unplaced.push(omission);
  }

  /** Adds what no format can say of a place. */
  addFor(place: Place, path: string): void {
    for (const what of place.omissions) this.add(path, what);
    for (const form of membersOf(place.form)) {
      if (form.kind === 'any' && form.isForeign) this.add(path, `${form.label}, which JSON cannot hold`, form.label);
    }
  }

  /** Runs `write`, and takes the notes that it adds and does not place itself. */
  during<Result>(write: () => Result): [result: Result, notes: Omission[]] {
    const outer = this.unplaced;
    this.unplaced = [];
    const result = write();
    const own = this.unplaced;
    this.unplaced = outer;
    return [result, own];
  }
}
