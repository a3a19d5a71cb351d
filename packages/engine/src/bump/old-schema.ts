import type ts from 'typescript';
import { statesVersion, type Host } from '../../../analysis/src/index.js';
import { listOf, spanOf, styleOf } from '../edit/source-text.js';
import type { Extract } from './copy/extract.js';
import type { Declared, Piece } from './copy/piece.js';
import { declarationsOf, hasExportKeyword, nameOf, statementOf } from './declarations.js';
import { schemaNameOf, symbolNamedBy } from './holder.js';
import { isVisible, type Home } from './homes.js';
import { extendName, pascalCase } from './names.js';
import { keepTypeAliases, type OldTypes } from './old-types.js';
import type { Plan } from './plan.js';
import { queriedName, type Follower } from './renaming.js';
import type { Moving } from './subject.js';

/** Each name that the schema gives up, such as `OrderV1Schema`, now stands for the copy, and is exported as it was. */
export function keepSchemaNames(plan: Plan, moving: Moving, extract: Extract): void {
  const { version } = moving.subject.parts;
  const followers = plan.renaming.followersOf(moving);
  for (const follower of followers) {
    const { declaration, analysis, role } = follower;
    const { host } = analysis;
    const name = nameOf(declaration);
    if ((role !== 'schema' && !moving.schemas.includes(declaration)) || !statesVersion(name, version)) continue;
    const part = counterpartOf(follower, name, extract);
    const isBeside = declaration.getSourceFile() === moving.definition.call.getSourceFile();
    const isMember = host.ts.isPropertyAssignment(declaration);
    const isUsed =
      isMember || isVisible(declaration, analysis, plan.exports) || (isBeside && isSchemaOf(moving, declaration));
    if (!part || !isUsed || !plan.takeOver(declaration)) continue;

    const isType = 'kind' in part ? part.isType : extract.isType;
    const hasKeyword = plan.exports.needsKeyword(host, declaration);
    const statement = statementOf(host.ts, declaration);
    const file = statement.getSourceFile();
    // An import cannot share its name with a constant, as a type can.
    const isShared = followers.some((other) => other.role !== role && nameOf(other.declaration) === name);
    if (statement.parent === file && !isShared && !isMember && !host.ts.isExpressionStatement(statement)) {
      plan.copies.import(moving, part, { host, file, name, isExported: hasKeyword });
    } else {
      const wanted = extendName(name, isType ? 'Payload' : 'Copy');
      const imported = plan.reserveName(wanted, [{ host, node: statement }], 'type');
      plan.copies.import(moving, part, { host, file, name: imported, isExported: false });
      declareAlias(plan, host, declaration, imported, isType);
    }
    plan.keep(declaration, { name, version, isType: isType && !isShared }, hasKeyword);
  }
}

function isSchemaOf({ schemas, analysis: { host } }: Moving, declaration: ts.Node): boolean {
  return schemas.some((schema) =>
    declarationsOf(host, symbolNamedBy(host, schemaNameOf(host.ts, schema))).some((one) => one === declaration),
  );
}

/** The old declaration of that name, or else the schema itself, which may have had another. */
function counterpartOf(follower: Follower, name: string, extract: Extract): Declared | Piece | undefined {
  const { declaration, analysis, moving } = follower;
  const { ts } = analysis.host;
  const isType = ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration);
  const namesake = extract.declared.find((one) => one.name === name && (isType || !one.isType));
  const [root, second] = extract.roots;
  if (namesake && (namesake === root || !isSchemaOf(moving, declaration))) return namesake;
  // A type that is derived from the schema is written again, as it is.
  const isDerived = ts.isTypeAliasDeclaration(declaration) && queriedName(analysis.host, declaration);
  if (isDerived && !isSchemaOf(moving, declaration)) return undefined;
  return isType === extract.isType && !second ? root : namesake;
}

function declareAlias(plan: Plan, { ts }: Host, declaration: ts.Node, imported: string, isType: boolean): void {
  const statement = statementOf(ts, declaration);
  const file = statement.getSourceFile();
  const draft = plan.drafts.of(file);
  const name = nameOf(declaration);
  if (ts.isPropertyAssignment(declaration)) {
    draft.addItem(
      listOf(declaration.parent, declaration.parent.properties),
      `${name}: ${imported}`,
      spanOf(declaration),
    );
    return;
  }
  const keyword = hasExportKeyword(ts, statement) ? 'export ' : '';
  const target = ts.isExpressionStatement(statement)
    ? declaration.getText()
    : `${keyword}${isType ? 'type' : 'const'} ${name}`;
  draft.insertBelow(spanOf(statement), styleOf(ts, file)(`${target} = ${imported};`));
}

/** Makes the copied schema known at one home, where the old version is called `name`. */
export function useOldSchema(
  plan: Plan,
  moving: Moving,
  extract: Extract,
  { home, name, isExported }: { home: Home; name: string; isExported: boolean },
): OldTypes {
  const { host } = home.analysis;
  const { declaration } = home.holder;
  const place = statementOf(host.ts, declaration);
  const { parts } = moving.subject;

  const given = extract.roots.length === 1 ? givenName(plan, moving, place) : undefined;
  const stem = /^v\d+$/i.test(name) ? pascalCase(`${parts.name}-${name}`) : name;
  const names = extract.roots.map((root, index) => {
    if (given !== undefined) return given;
    const wanted = extract.isType ? pascalCase(stem) + (index === 0 ? 'Payload' : 'Wire') : extendName(stem, 'Schema');
    const local = plan.reserveName(wanted, [{ host, node: place }], 'type');
    const file = place.getSourceFile();
    const hasKeyword =
      isExported &&
      (place.parent !== file ||
        plan.exports.needsKeyword(host, place) ||
        plan.exports.sitesOf(declaration).length === 0);
    plan.copies.import(moving, root, { host, file, name: local, isExported: hasKeyword });
    plan.exports.exportLike(declaration, { name: local, isType: extract.isType }, hasKeyword);
    return local;
  });

  const [schema] = extract.isType ? [] : names;
  if (schema !== undefined) plan.oldSchemas.set(moving, { name: schema, path: place.getSourceFile().fileName });
  const derived = (side: string): string => `import('mediatyped').${side}<typeof ${name}>`;
  keepTypeAliases(plan, moving, place, extract.isType ? names : ['PayloadOf', 'WireOf'].map(derived));
  return { schema, typeArguments: extract.isType ? names : [], isFrozen: false, code: [] };
}

/** How the definition spells its schema, if that goes on meaning the old one. */
function givenName(plan: Plan, moving: Moving, place: ts.Node): string | undefined {
  const { host } = moving.analysis;
  const reference = moving.schemas[0] && schemaNameOf(host.ts, moving.schemas[0]);
  if (reference?.getSourceFile() !== place.getSourceFile()) return undefined;
  const text = reference.getText();
  const symbol = symbolNamedBy(host, reference);
  const keeper = plan.keeperOf(declarationsOf(host, symbol));
  if (!keeper || !statesVersion(text.replace(/^.*\./s, ''), moving.subject.parts.version)) return undefined;
  plan.exports.importLike(host, symbol, keeper);
  return text;
}
