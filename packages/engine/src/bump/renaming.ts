import type ts from 'typescript';
import { contains, libraryCallName, mediaTypeOfValue, statesVersion, unwrap } from '../../../analysis/src/index.js';
import type { Analysis, Host } from '../../../analysis/src/index.js';
import type { Drafts, Span } from '../edit/draft.js';
import { isModuleExports, spanOf } from '../edit/source-text.js';
import { declarationsOf, isJavaScript, keyOf, nameOf } from './declarations.js';
import { holderOf, schemaNameOf, symbolNamedBy } from './holder.js';
import { editableFiles, findMentions, type Mention } from './mentions.js';
import { NewNames, type Rename } from './new-names.js';
import type { Moving, Subject } from './subject.js';

/** A declaration that stands for a moving definition, for its schema, or for the validator generated from it. */
export interface Follower {
  readonly declaration: ts.Node;
  readonly analysis: Analysis;
  readonly moving: Moving;
  readonly role: 'definition' | 'schema' | 'validator';
}

/** Gives the next version to every name that states the old one and stands for a moving definition or its schema. */
export class Renaming {
  private readonly newNames: NewNames;
  private readonly followersByKey = new Map<string, Follower>();
  private readonly mentions: readonly Mention[];

  constructor(
    private readonly subjects: readonly Subject[],
    analyses: readonly Analysis[],
    private readonly renamesKeys: boolean,
  ) {
    this.mentions = findMentions(analyses, [...new Set(subjects.map(({ parts }) => parts.version))]);
    const editable = new Set(analyses.flatMap(editableFiles).map(({ fileName }) => fileName));
    for (const moving of subjects.flatMap((subject) => subject.moving)) this.followOwnNames(moving, editable);
    for (let count = 0; count < this.followersByKey.size;) {
      count = this.followersByKey.size;
      for (const mention of this.mentions) this.followAlias(mention);
    }
    this.newNames = new NewNames(analyses, this.mentions, (name, declarations) => this.leaverOf(name, declarations));
  }

  get followers(): Follower[] {
    return [...this.followersByKey.values()];
  }

  get renames(): Rename[] {
    return this.newNames.all;
  }

  get hasKeys(): boolean {
    return this.followers.some(({ declaration, analysis }) => analysis.host.ts.isObjectLiteralElementLike(declaration));
  }

  followerOf(declarations: readonly ts.Node[] = []): Follower | undefined {
    return declarations.map((declaration) => this.followersByKey.get(keyOf(declaration))).find(Boolean);
  }

  followersOf(moving: Moving): Follower[] {
    return this.followers.filter((follower) => follower.moving === moving);
  }

  mentionsIn(node: ts.Node): Mention[] {
    return this.mentions.filter(
      (mention) => mention.node.getSourceFile() === node.getSourceFile() && contains(node, mention.node),
    );
  }

  givesOut(name: string): boolean {
    return this.newNames.givesOut(name);
  }

  /** The text that a node will have. */
  renamed(node: ts.Node): string {
    const start = node.getStart();
    return this.mentionsIn(node).reduceRight((text, mention) => {
      const { span, replacement } = this.editOf(mention);
      return text.slice(0, span.start - start) + replacement + text.slice(span.end - start);
    }, node.getText());
  }

  /** Whether a symbol gives up its name. */
  isRenamed(host: Host, symbol: ts.Symbol): boolean {
    return this.leaverOf(symbol.name, declarationsOf(host, symbol)) !== undefined;
  }

  /** Renames every mention but those that are `staying` with the old version. */
  apply(drafts: Drafts, staying: ReadonlySet<ts.Node>): void {
    const edited = new Map<string, ts.SourceFile>();
    for (const mention of this.mentions) {
      const { node } = mention;
      const { span, replacement } = this.editOf(mention);
      if (replacement === node.text || staying.has(node)) continue;
      const file = node.getSourceFile();
      drafts.of(file).replace(span, replacement);
      edited.set(file.fileName, file);
    }
    for (const file of edited.values()) if (!isJavaScript(file)) this.renameLinks(file, drafts);
  }

  /** The follower behind a name, if the name states its version and so has to change. */
  private leaverOf(name: string, declarations: readonly ts.Node[]): Follower | undefined {
    const follower = this.followerOf(declarations);
    return follower && statesVersion(name, follower.moving.subject.parts.version) ? follower : undefined;
  }

  private editOf({ node, analysis, declarations, keyDeclarations }: Mention): { span: Span; replacement: string } {
    const name = this.newNames.of(node.text, declarations);
    const key = keyDeclarations ? this.newNames.of(node.text, keyDeclarations) : name;
    const { start, end } = spanOf(node);
    const span = analysis.host.ts.isIdentifier(node) ? { start, end } : { start: start + 1, end: end - 1 };
    return { span, replacement: key === name ? name : `${key}: ${name}` };
  }

  /** The doc comments of TypeScript files are not parsed, and a link in one can be an import's only use. */
  private renameLinks(file: ts.SourceFile, drafts: Drafts): void {
    for (const { 0: name, index: start } of file.text.matchAll(/(?<=\{@link(?:code|plain)? )[\w$]+/g)) {
      const newName = this.renames.find(({ from }) => from === name)?.to;
      if (newName !== undefined) drafts.of(file).replace({ start, end: start + name.length }, newName);
    }
  }

  private follow(follower: Follower): void {
    const key = keyOf(follower.declaration);
    const known = this.followersByKey.get(key);
    // Of several media types with one schema, its name goes with the one whose version it states.
    const isNamedAfter = ({ declaration, moving }: Follower): boolean =>
      statesVersion(nameOf(declaration), moving.subject.parts.version);
    if (!known || (isNamedAfter(follower) && !isNamedAfter(known))) this.followersByKey.set(key, follower);
  }

  private followOwnNames(moving: Moving, editable: ReadonlySet<string>): void {
    const { analysis, definition, schemas } = moving;
    const { ts } = analysis.host;
    const { kind, declaration } = holderOf(ts, definition.call);
    if (kind !== 'property' || this.ownsKey(declaration, analysis, true)) {
      this.follow({ declaration, analysis, moving, role: 'definition' });
    }

    for (const name of schemas.flatMap((schema) => schemaNameOf(ts, schema) ?? [])) {
      const names = new Set([name]);
      for (const each of names) {
        const declarations = declarationsOf(analysis.host, symbolNamedBy(analysis.host, each));
        if (!declarations.every((declared) => editable.has(declared.getSourceFile().fileName))) continue;
        for (const declared of declarations) {
          this.follow({ declaration: declared, analysis, moving, role: 'schema' });
          // In `payload<Order>()` with `type Order = z.infer<typeof OrderV1Schema>`, the validator is the schema too.
          const queried = ts.isTypeAliasDeclaration(declared) && queriedName(analysis.host, declared);
          if (queried && isValidator(queried, analysis)) names.add(queried);
        }
      }
    }
  }

  /** Follows the declaration that a mention names, if it is only another name for a follower. */
  private followAlias({ node, analysis, declarations, keyDeclarations }: Mention): void {
    const { ts, checker } = analysis.host;
    const declaration = node.parent;
    if (!('name' in declaration) || declaration.name !== node) return;
    const followerAt = (name: ts.Node): Follower | undefined =>
      this.followerOf(declarationsOf(analysis.host, checker.getSymbolAtLocation(name)));

    let source: Pick<Follower, 'moving' | 'role'> | undefined;
    if (ts.isShorthandPropertyAssignment(declaration)) {
      source = this.ownsKey(declaration, analysis) ? this.followerOf(declarations) : undefined;
    } else if (ts.isBindingElement(declaration)) {
      source = declaration.propertyName ? followerAt(declaration.propertyName) : this.followerOf(keyDeclarations);
    } else if (ts.isTypeAliasDeclaration(declaration)) {
      const queried = queriedName(analysis.host, declaration);
      source = (queried && followerAt(queried)) ?? this.followerOf(declarations);
    } else if (ts.isVariableDeclaration(declaration) || ts.isPropertyAssignment(declaration)) {
      const value = declaration.initializer && unwrap(ts, declaration.initializer);
      if (value && this.ownsKey(declaration, analysis))
        source = this.definitionIn(value, analysis) ?? this.validatorIn(value, analysis) ?? followerAt(value);
    }
    if (source && statesVersion(node.text, source.moving.subject.parts.version))
      this.follow({ ...source, declaration, analysis });
  }

  private definitionIn(expression: ts.Expression, analysis: Analysis): Pick<Follower, 'moving' | 'role'> | undefined {
    const value = analysis.following.evaluate(expression);
    if (value.kind !== 'call') return undefined;
    const mediaType = mediaTypeOfValue(analysis, analysis.following, value);
    const subject = this.subjects.find((one) => one.mediaType === mediaType);
    if (!subject) return undefined;
    const owner = libraryCallName(value) === 'getMediaType' ? value.args[0]?.value() : undefined;
    const key = keyOf(owner?.kind === 'class' ? owner.node : value.node);
    const moving = subject.moving.find(({ definition: { call }, schemas }) =>
      [call, holderOf(analysis.host.ts, call).declaration, ...schemas].some((node) => keyOf(node) === key),
    );
    return moving && { moving, role: 'definition' };
  }

  private validatorIn(expression: ts.Expression, analysis: Analysis): Pick<Follower, 'moving' | 'role'> | undefined {
    const isGenerated = libraryCallName(analysis.following.evaluate(expression)) === 'validatorOf';
    const [argument] = isGenerated && analysis.host.ts.isCallExpression(expression) ? expression.arguments : [];
    const definition = argument && this.definitionIn(argument, analysis);
    return definition && { ...definition, role: 'validator' };
  }

  /**
   * A key cannot be renamed if the type that its object must have asks for it. Nor can it if that type hides the keys,
   * and with them their uses, unless the old key `isKept` beside the new one.
   */
  private ownsKey(declaration: ts.Node, { host: { ts, checker } }: Analysis, isKept = false): boolean {
    if (!ts.isPropertyAssignment(declaration) && !ts.isShorthandPropertyAssignment(declaration)) return true;
    const { name, parent } = declaration;
    if (isModuleExports(ts, parent.parent)) return true;
    const context = checker.getContextualType(parent);
    const asked = 'text' in name ? context?.getProperty(name.text) : undefined;
    return this.renamesKeys && (asked ? asked.declarations?.includes(declaration) === true : !context || isKept);
  }
}

/** `Name` in `type Alias = typeof Name` or `type Alias = PayloadOf<typeof Name>`. */
export function queriedName({ ts }: Host, { type }: ts.TypeAliasDeclaration): ts.EntityName | undefined {
  const query = ts.isTypeReferenceNode(type) && type.typeArguments?.length === 1 ? type.typeArguments[0] : type;
  return query && ts.isTypeQueryNode(query) ? query.exprName : undefined;
}

function isValidator(name: ts.Node, { host: { checker } }: Analysis): boolean {
  return checker.getTypeAtLocation(name).getProperty('~standard') !== undefined;
}
