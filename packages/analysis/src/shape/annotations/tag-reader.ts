import type ts from 'typescript';
import { joinPath } from '../../../../model/src/index.js';
import { docCommentOf } from '../../doc-comments.js';
import type { Unguarded } from '../../validators/read-constraints.js';
import type { Reader } from '../../validators/reader.js';
import { anyOf, checked, type Sketch } from '../../validators/sketch.js';
import type { Member } from '../written/members.js';
import { withOverridden } from '../written/properties.js';
import type { Spelling, Spellings } from '../written/spellings.js';
import { WrittenTypes, type Written } from '../written/written-types.js';
import { checkTagOf, mayHaveCheckTags, type CheckTag } from './comment-tags.js';
import type { Joiner, SketchedMember } from './type-sketcher.js';

/** What the tags below a sketch come to. */
export interface TagSurvey {
  readonly hasChecks: boolean;
  /** The tags that are no checks, though they were meant to be. */
  readonly faults: readonly Unguarded[];
}

/** A sketch is copied whenever a check is added, so what is known of it rides along. */
type Tagged = Sketch & { readonly tagFaults?: readonly string[]; readonly hasTagChecks?: boolean };

/** Puts the JSDoc tags of fields and aliases on the types that they are about. */
export class TagReader implements Joiner {
  private readonly tags = new Map<ts.Node, readonly CheckTag[]>();
  private readonly unions = new Map<string, Sketch>();
  private readonly surveys = new Map<Sketch, TagSurvey>();

  readonly types: WrittenTypes;
  private readonly spellings: Spellings;

  constructor(private readonly reader: Reader) {
    this.types = new WrittenTypes(reader.host, true);
    this.spellings = this.types.spellings;
  }

  /** The sketch of a place. A tag goes to each member that it fits, and is at fault if it fits none. */
  join({ type, isMapped, carriers }: Written, members: readonly SketchedMember[]): Sketch {
    const fitting = new Map<CheckTag, boolean>();
    const lost = new Set(members.flatMap(({ gaps }) => gaps.flatMap((gap) => this.lostIn(gap))));
    const sketches = members.map(({ sketch, ...member }) => {
      const checks = this.tagsOf(member).flatMap((tag) => {
        const own = tag.checksOn(sketch);
        fitting.set(tag, own !== undefined || fitting.get(tag) === true);
        return own ?? [];
      });
      return checked(sketch, ...checks);
    });

    const ofField = new Set(carriers.flatMap((carrier) => this.tagsOn(carrier)));
    const shown = (): string => this.reader.host.checker.typeToString(type.getNonNullableType());
    const tagFaults = [...fitting].flatMap(([tag, fits]) => {
      if (tag.fault !== undefined) return `its tag ${tag.text} ${tag.fault}`;
      // The tag was written for the type that the mapping has replaced.
      if (fits || (isMapped && ofField.has(tag) && this.isReplaced(type, carriers))) return [];
      return `its tag ${tag.text} is for ${tag.subject}, and does not fit ${shown()}`;
    });
    tagFaults.push(...[...lost].map((name) => `the tags of ${name} cannot be followed through a computed type`));

    const hasTagChecks = sketches.some((sketch, at) => sketch !== members[at]?.sketch);
    const joined = this.unionOf(sketches);
    const tagged: Tagged = { ...joined, ...(hasTagChecks && { hasTagChecks }), tagFaults };
    return hasTagChecks || tagFaults.length > 0 ? tagged : joined;
  }

  /** Visits each sketch below a root once, nearest first. */
  survey(root: Sketch): TagSurvey {
    const known = this.surveys.get(root);
    if (known) return known;
    const paths = new Map<Tagged, string>([[root, '']]);
    const faults: Unguarded[] = [];
    let hasChecks = false;
    for (const [{ children, members, tagFaults = [], hasTagChecks = false }, path] of paths) {
      hasChecks ||= hasTagChecks;
      faults.push(...tagFaults.map((reason) => ({ path, reason })));
      for (const member of members) if (!paths.has(member)) paths.set(member, path);
      for (const [step, child] of children) if (!paths.has(child())) paths.set(child(), joinPath(path, step));
    }
    this.surveys.set(root, { hasChecks, faults });
    return { hasChecks, faults };
  }

  /** Those of the member's carriers and of its own declaration. They all hold. */
  private tagsOf({ carriers, type }: Member): CheckTag[] {
    const { ts } = this.reader.host;
    const declared = type.getSymbol()?.declarations ?? [];
    const named = declared.filter((each) => ts.isInterfaceDeclaration(each) || ts.isClassLike(each));
    return [...carriers, ...named].flatMap((carrier) => this.tagsOn(carrier));
  }

  /** A field also has the tags of those that it overrides, unless it states the same tag anew. */
  private tagsOn(declaration: ts.Declaration): readonly CheckTag[] {
    const { host } = this.reader;
    const known = this.tags.get(declaration);
    if (known) return known;
    const tags: CheckTag[] = [];
    for (const node of withOverridden(host, declaration)) {
      const file = node.getSourceFile();
      if (!mayHaveCheckTags(file) || host.isStandardFile(file)) continue;
      const own = docCommentOf(host.ts, node).tags.flatMap((tag) => checkTagOf(this.reader, tag) ?? []);
      tags.push(...own.filter(({ name }) => !tags.some((nearer) => nearer.name === name)));
    }
    this.tags.set(declaration, tags);
    return tags;
  }

  /** Most fields have no tag, and those of one type share a sketch. */
  private unionOf(sketches: readonly Sketch[]): Sketch {
    const distinct = [...new Set(sketches)];
    const key = distinct.map((sketch) => this.spellings.idOf(sketch)).join();
    const union = this.unions.get(key) ?? (distinct[0] && distinct.length === 1 ? distinct[0] : anyOf(distinct));
    this.unions.set(key, union);
    return union;
  }

  private isReplaced(type: ts.Type, [declaration]: readonly ts.Declaration[]): boolean {
    const declared = declaration && this.reader.host.checker.getTypeAtLocation(declaration);
    return declared?.getNonNullableType() !== type.getNonNullableType();
  }

  /** The names of the tagged aliases that a spelling mentions. Those inside an object are found by way of its fields. */
  private lostIn(gap: Spelling): string[] {
    const { ts } = this.reader.host;
    const names: string[] = [];
    const reached = new Set<ts.Node>([gap.node]);
    for (const { node } of expandedArguments(gap)) reached.add(node);
    for (const node of reached) {
      const named = this.spellings.declarationsOf(node).filter(ts.isTypeAliasDeclaration);
      // A key that is not one literal may pick any field.
      const fields = node === gap.node && ts.isIndexedAccessTypeNode(node) ? this.fieldsOf(gap, node) : [];
      for (const each of [...named, ...fields]) {
        if (this.tagsOn(each).length > 0) names.push(each.name.getText());
        if (each.type) reached.add(each.type);
      }
      if (!ts.isTypeLiteralNode(node)) ts.forEachChild(node, (child) => void reached.add(child));
    }
    return names;
  }

  private fieldsOf(
    { bindings }: Spelling,
    { objectType }: ts.IndexedAccessTypeNode,
  ): (ts.PropertySignature | ts.PropertyDeclaration)[] {
    const { ts, checker } = this.reader.host;
    const object = checker.getTypeFromTypeNode(this.spellings.of(objectType, bindings).node);
    return (object.isUnion() ? object.types : [object])
      .flatMap((each) => each.getProperties().flatMap(({ declarations = [] }) => declarations))
      .filter((each) => ts.isPropertySignature(each) || ts.isPropertyDeclaration(each));
  }
}

/** A spelling, its arguments, their arguments, and so on. */
function expandedArguments(spelling: Spelling): Set<Spelling> {
  const reached = new Set([spelling]);
  for (const { bindings } of reached) bindings.args.forEach((argument) => reached.add(argument));
  return reached;
}
