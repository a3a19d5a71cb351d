import type ts from 'typescript';
import type { Analysis, Host } from '../../../analysis/src/index.js';
import { Drafts } from '../edit/draft.js';
import type { FileEdit } from '../file-edit.js';
import type { AddedLink } from './chains.js';
import { Copies } from './copy/copies.js';
import type { WrittenCopy } from './copy/copy-file.js';
import { exportOf, isInScope, keyOf } from './declarations.js';
import type { OldSource, OldSources } from './old-sources.js';
import { LibraryImports } from './library-imports.js';
import { extendName, freeName } from './names.js';
import { OldExports, type Keeper } from './old-exports.js';
import type { Renaming } from './renaming.js';
import type { BumpRun } from './run.js';
import type { Moving, Subject } from './subject.js';

/** The edits of one run, made in memory, and the names that they have given out. */
export class Plan {
  readonly drafts = new Drafts();
  readonly libraryImports = new LibraryImports(this.drafts);
  readonly exports: OldExports;
  readonly copies: Copies;
  readonly newFiles: WrittenCopy[] = [];
  /** Where each old version is defined afterwards. */
  readonly oldNames: { readonly moving: Moving; readonly name: string; readonly path: string }[] = [];
  /** How the file of an old version spells its validator or class. */
  readonly oldSchemas = new Map<Moving, { readonly name: string; readonly path: string }>();
  readonly addedLinks: AddedLink[] = [];
  /** The links of chains that move to the new version, since the old one has no validator or no name. */
  readonly movedLinks: { readonly call: ts.Node; readonly mediaType: string }[] = [];
  private readonly analyses: readonly Analysis[];
  private readonly reservedNames = new Set<string>();
  private readonly takenOver = new Set<string>();
  private readonly keepers = new Map<string, Keeper>();

  constructor(
    readonly subjects: readonly Subject[],
    run: BumpRun,
    readonly sources: OldSources,
    readonly renaming: Renaming,
  ) {
    this.analyses = run.projects.map(({ analysis }) => analysis);
    this.exports = new OldExports(this.analyses, this.drafts);
    const found = [...sources].filter((entry): entry is [Moving, OldSource] => typeof entry[1] !== 'string');
    this.copies = new Copies(new Map(found), run, this.drafts);
  }

  /** The new files, and then the edited ones. */
  get edits(): FileEdit[] {
    return [...this.newFiles.map(({ path, text }) => ({ path, before: undefined, after: text })), ...this.drafts.edits];
  }

  /** A name that is free at these places, and that no file exports, since a barrel may join any two. */
  reserveName(wanted: string, places: readonly { host: Host; node: ts.Node }[], kind: 'type' | 'value'): string {
    // A name that is given up is free for the old definition. One that a type gives up, the old type may need.
    const isLeaving = (host: Host, symbol: ts.Symbol): boolean =>
      kind === 'value' && this.renaming.isRenamed(host, symbol);
    const isExported = (name: string, { host, files }: Analysis): boolean =>
      files.some((file) => {
        const symbol = exportOf(host, file, name);
        return symbol && !isLeaving(host, symbol);
      });
    const isTaken = (name: string): boolean =>
      this.reservedNames.has(name) ||
      this.renaming.givesOut(name) ||
      places.some(({ host, node }) => isInScope(host, name, node, (symbol) => isLeaving(host, symbol))) ||
      this.analyses.some((analysis) => isExported(name, analysis));
    const name = freeName(isTaken, wanted, kind === 'type' ? wanted : extendName(wanted, 'MediaType'));
    this.reservedNames.add(name);
    return name;
  }

  /** Records what holds the old version of a declaration, and exports it wherever that declaration is. */
  keep(declaration: ts.Node, keeper: Keeper, hasKeyword: boolean): void {
    this.keepers.set(keyOf(declaration), keeper);
    this.reservedNames.add(keeper.name);
    this.exports.exportLike(declaration, keeper, hasKeyword);
  }

  keeperOf(declarations: readonly ts.Node[]): Keeper | undefined {
    return declarations.map((declaration) => this.keepers.get(keyOf(declaration))).find(Boolean);
  }

  /** Asks for a declaration's name, which only one type may take over. False if another already has. */
  takeOver(declaration: ts.Node): boolean {
    const key = keyOf(declaration);
    if (this.takenOver.has(key)) return false;
    this.takenOver.add(key);
    return true;
  }
}
