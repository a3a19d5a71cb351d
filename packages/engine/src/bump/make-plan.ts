import type ts from 'typescript';
import { spanOf } from '../edit/source-text.js';
import { extendChains } from './chains.js';
import type { OldSources } from './old-sources.js';
import { homesOf } from './homes.js';
import { keepOldDefinition } from './old-definition.js';
import { keepSchemaNames } from './old-schema.js';
import { keepValidatorNames } from './old-validators.js';
import { Plan } from './plan.js';
import { Renaming, type Follower } from './renaming.js';
import type { BumpRun } from './run.js';
import type { Subject } from './subject.js';

/** Plans some bumps. Without `renamesKeys`, an object's keys stay as they are, even those that state the version. */
export function makePlan(subjects: readonly Subject[], run: BumpRun, sources: OldSources, renamesKeys: boolean): Plan {
  const analyses = run.projects.map(({ analysis }) => analysis);
  const renaming = new Renaming(subjects, analyses, renamesKeys);
  const plan = new Plan(subjects, run, sources, renaming);
  for (const follower of renaming.followers) updateAnnotation(plan, follower);

  const all = subjects.flatMap((subject) => subject.moving);
  // Before any other name is given out.
  for (const [moving, { extract }] of plan.copies.sources) keepSchemaNames(plan, moving, extract);
  for (const moving of all) {
    const { versionLiteral, subject } = moving;
    plan.drafts.of(versionLiteral.getSourceFile()).replace(spanOf(versionLiteral), `${subject.nextVersion}`);
    for (const home of homesOf(moving, renaming, plan.exports)) {
      const name = keepOldDefinition(plan, moving, home);
      plan.oldNames.push({ moving, name, path: home.holder.declaration.getSourceFile().fileName });
    }
  }
  for (const moving of all) keepValidatorNames(plan, moving);
  renaming.apply(plan.drafts, extendChains(plan, analyses));
  plan.newFiles.push(...plan.copies.finish());
  return plan;
}

/** `MediaType<'…v1+json', Reading>` on a declaration must follow its value. */
function updateAnnotation({ drafts }: Plan, { declaration, analysis, moving: { subject } }: Follower): void {
  const { ts } = analysis.host;
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && node.text === subject.mediaType && ts.isLiteralTypeNode(node.parent)) {
      const inside = { start: node.getStart() + 1, end: node.end - 1 };
      drafts.of(node.getSourceFile()).replace(inside, subject.nextMediaType);
    }
    ts.forEachChild(node, visit);
  };
  visit(declaration);
}
