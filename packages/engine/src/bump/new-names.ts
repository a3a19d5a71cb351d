import type ts from 'typescript';
import type { Analysis } from '../../../analysis/src/index.js';
import { declarationsOf, exportOf, isInScope } from './declarations.js';
import type { Mention } from './mentions.js';
import { extendName, freeName, replaceVersion } from './names.js';
import type { Follower } from './renaming.js';

export interface Rename {
  readonly from: string;
  readonly to: string;
}

/** The follower that gives up a name, if one does. */
type LeaverOf = (name: string, declarations: readonly ts.Node[]) => Follower | undefined;

/** Chooses what each name that is given up becomes: one that is free wherever the old one is mentioned. */
export class NewNames {
  /** By the old name and the next version, since `V1` may be the name of several media types. */
  private readonly renames = new Map<string, Rename>();
  private readonly given = new Set<string>();

  constructor(
    private readonly analyses: readonly Analysis[],
    private readonly mentions: readonly Mention[],
    private readonly leaverOf: LeaverOf,
  ) {
    for (const { node, declarations, keyDeclarations = [] } of mentions) {
      for (const meaning of [declarations, keyDeclarations]) this.of(node.text, meaning);
    }
  }

  get all(): Rename[] {
    return [...this.renames.values()];
  }

  givesOut(name: string): boolean {
    return this.given.has(name);
  }

  /** The name itself, unless it is given up. */
  of(name: string, declarations: readonly ts.Node[]): string {
    const follower = this.leaverOf(name, declarations);
    if (!follower) return name;
    const key = `${name} ${follower.moving.subject.nextVersion}`;
    const rename = this.renames.get(key) ?? { from: name, to: this.choose(name, follower) };
    this.renames.set(key, rename);
    this.given.add(rename.to);
    return rename.to;
  }

  private choose(oldName: string, { role, moving: { subject } }: Follower): string {
    const renamed = this.mentions.filter(
      ({ node, declarations }) => node.text === oldName && this.leaverOf(oldName, declarations),
    );
    const isTaken = (name: string): boolean =>
      this.given.has(name) ||
      renamed.some((mention) => collides(mention, name)) ||
      this.analyses.some(({ host, files }) =>
        files.some((file) => {
          const exported = exportOf(host, file, oldName);
          return exported && this.leaverOf(oldName, declarationsOf(host, exported)) && exportOf(host, file, name);
        }),
      );
    const wanted = replaceVersion(oldName, subject.parts.version, subject.nextVersion);
    return freeName(isTaken, wanted, extendName(wanted, role === 'definition' ? 'MediaType' : 'Schema'));
  }
}

function collides({ node, analysis: { host } }: Mention, name: string): boolean {
  const { ts } = host;
  const { parent } = node;
  if ((ts.isObjectLiteralElement(parent) || ts.isClassElement(parent)) && parent.name === node) {
    const isNamesake = (member: ts.Node): boolean => (member as ts.NamedDeclaration).name?.getText() === name;
    if (ts.forEachChild(parent.parent, isNamesake)) return true;
    if (!ts.isShorthandPropertyAssignment(parent)) return false;
  }
  const isMember =
    !ts.isIdentifier(node) ||
    (ts.isPropertyAccessExpression(parent) && parent.name === node) ||
    (ts.isQualifiedName(parent) && parent.right === node) ||
    ((ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) && parent.propertyName === node);
  return !isMember && isInScope(host, name, node);
}
