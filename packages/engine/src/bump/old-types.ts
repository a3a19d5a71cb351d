import type ts from 'typescript';
import { statesVersion, type Host } from '../../../analysis/src/index.js';
import { encodeEntry } from '../../../model/src/index.js';
import { spanOf, styleOf } from '../edit/source-text.js';
import { declarationsOf, hasExportKeyword, isJavaScript, statementOf } from './declarations.js';
import { schemaNameOf } from './holder.js';
import { isVisible, type Home } from './homes.js';
import { pascalCase } from './names.js';
import type { Plan } from './plan.js';
import { regenerateTypes, type TypeDeclaration } from './regenerate-types.js';
import { queriedName } from './renaming.js';
import type { Moving } from './subject.js';
import { jsDocDeclaration, spellStandard, typeScriptDeclaration } from './write-types.js';

export interface OldTypes {
  /** For `payload<…>()`, as the home must spell them. */
  readonly typeArguments: readonly string[];
  /** The validator or class that takes the place of `payload<…>()`. */
  readonly schema?: string;
  /** The types lack something that the lock records, or that it marks as unread. */
  readonly isFrozen: boolean;
  /** What must be written at the home. Types that belong beside the schema have been written there. */
  readonly code: readonly string[];
  /** The payload, where the home is a class that can be it. */
  readonly classType?: TypeDeclaration;
}

interface SchemaType {
  readonly declaration: ts.Node;
  readonly name: string;
  readonly reference: ts.Node;
}

/** Regenerates the types of the old version for one home, where it is called `name`. */
export function keepOldTypes(plan: Plan, moving: Moving, home: Home, name: string, isExported: boolean): OldTypes {
  const { host } = home.analysis;
  const { ts } = host;
  const { holder } = home;
  const entry = encodeEntry(moving.locked.shape);
  const isClass = holder.kind === 'class' && home.takesOverName;
  const fitsClass =
    isClass && !isJavaScript(holder.declaration.getSourceFile()) && entry.payload === undefined && isPlainRoot(entry);
  const schemaType = isClass || entry.payload !== undefined ? undefined : renamedSchemaType(plan, moving, home);

  const place = statementOf(ts, schemaType?.declaration ?? holder.declaration);
  const file = place.getSourceFile();
  const stem = pascalCase(/^v\d+$/i.test(name) ? `${moving.subject.parts.name}-${name}` : name);
  const nameFor = (words: string): string => plan.reserveName(stem + words, [{ host, node: place }], 'type');
  const payload = fitsClass ? name : (schemaType?.name ?? nameFor('Payload'));
  const { declarations, typeArguments, hasUnread } = regenerateTypes(moving.locked.shape, {
    payload,
    nameFor,
    spellStandard: (standard) => spellStandard(host, standard, place),
  });

  // Other files' declarations must be able to name the types of what they import.
  const exportsTypes = schemaType ? isVisible(schemaType.declaration, home.analysis, plan.exports) : isExported;
  const exportsPayload = schemaType ? plan.exports.needsKeyword(host, schemaType.declaration) : isExported;
  const classType = fitsClass ? declarations.find((declared) => declared.name === name) : undefined;
  const code = declarations
    .filter((declared) => declared !== classType)
    .map((declared) =>
      isJavaScript(file)
        ? jsDocDeclaration(declared)
        : typeScriptDeclaration(declared, declared.name === payload ? exportsPayload : exportsTypes),
    );
  keepTypeAliases(plan, moving, place, typeArguments);
  const isFrozen = moving.isValidator || entry.constraints !== undefined || hasUnread;
  if (!schemaType) return { typeArguments, isFrozen, code, classType };

  const keeper = { name: payload, version: moving.subject.parts.version, isType: payload !== name };
  const { declaration, reference } = schemaType;
  plan.exports.exportLike(declaration, keeper, exportsPayload);
  plan.exports.importLike(host, host.checker.getSymbolAtLocation(reference), keeper);
  const spelled = { typeArguments: [reference.getText()], isFrozen };
  if (file === holder.declaration.getSourceFile()) return { ...spelled, code };
  plan.drafts.of(file).insertParagraphBelow(spanOf(place), styleOf(ts, file)(code.join('\n\n')));
  return { ...spelled, code: [] };
}

function isPlainRoot({ wire, types }: ReturnType<typeof encodeEntry>): boolean {
  const root = wire === '#wire' ? types?.wire : undefined;
  return typeof root === 'object' && Object.keys(root).every((key) => !key.startsWith('[') && key !== 'constructor');
}

/** The schema's own type, if it gives up a name that the regenerated type can take. */
function renamedSchemaType(plan: Plan, moving: Moving, home: Home): SchemaType | undefined {
  const { host } = moving.analysis;
  const { ts, checker } = host;
  const reference = moving.schemas[0] && schemaNameOf(ts, moving.schemas[0]);
  if (!reference || reference.getSourceFile() !== home.holder.declaration.getSourceFile()) return undefined;
  const declaration = declarationsOf(host, checker.getSymbolAtLocation(reference)).find((node) => isType(host, node));
  if (!declaration?.name || !plan.renaming.followerOf([declaration])) return undefined;

  const name = declaration.name.text;
  const isReachable = ts.isSourceFile(declaration.parent) || declaration.getSourceFile() === reference.getSourceFile();
  const { version } = moving.subject.parts;
  const isUsable =
    isReachable &&
    !isJavaScript(declaration.getSourceFile()) &&
    statesVersion(name, version) &&
    statesVersion(reference.getText().replace(/^.*\./s, ''), version) &&
    plan.takeOver(declaration);
  return isUsable ? { declaration, name, reference } : undefined;
}

function isType(
  { ts }: Host,
  node: ts.Node,
): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
}

/** Keeps exported aliases such as `type ReadingV1 = PayloadOf<typeof ReadingV1>` for the old version. */
export function keepTypeAliases(
  plan: Plan,
  moving: Moving,
  place: ts.Node,
  [payload, wire = payload]: readonly string[],
): void {
  const { version } = moving.subject.parts;
  for (const { declaration, analysis } of plan.renaming.followersOf(moving)) {
    const { host } = analysis;
    const { ts, checker } = host;
    if (!ts.isTypeAliasDeclaration(declaration)) continue;
    const name = declaration.name.text;
    if (!statesVersion(name, version) || !isVisible(declaration, analysis, plan.exports)) continue;

    const queried = queriedName(host, declaration);
    const local = queried && checker.getSymbolAtLocation(queried);
    const kept = plan.keeperOf(declarationsOf(host, local));
    const isCopy = kept && statesVersion(queried?.getText() ?? '', version);
    if ((!isCopy && declaration.parent !== place.parent) || !plan.takeOver(declaration)) continue;

    if (isCopy) plan.exports.importLike(host, local, kept);
    const side = /input|inferIn|WireOf/i.test(declaration.type.getText().replace(/<.*/s, '')) ? wire : payload;
    const type = isCopy ? declaration.type.getText() : (side ?? 'unknown');
    const hasKeyword = hasExportKeyword(ts, declaration);
    const file = declaration.getSourceFile();
    const code = styleOf(ts, file)(typeScriptDeclaration({ name, type, isObject: false }, hasKeyword));
    plan.drafts.of(file).insertBelow(spanOf(declaration), code);
    plan.keep(declaration, { name, version, isType: true }, hasKeyword);
  }
}
