import type ts from 'typescript';
import { onlyValidators, planInlining } from '../../analysis/src/index.js';
import type { Analysis, InliningPlan, TrimmedImport, TypeScript } from '../../analysis/src/index.js';
import { counterpartOf } from './counterpart.js';
import { withValidators } from './validators.js';

type Edit = (node: ts.Node) => ts.Node | undefined;

/**
 * The transformer that applies each file's plan. Imports of other modules are left as they are: the compiler decides
 * from the original code which to keep.
 */
export function createInliner(analysis: Analysis): ts.TransformerFactory<ts.SourceFile> {
  const { ts } = analysis.host;
  return (context) => (file) => {
    const plan = planInlining(ts.getOriginalNode(file, ts.isSourceFile), analysis);
    if (!plan) return file;
    // The other calls behave the same, so they stay in a file that cannot be inlined safely.
    const inlined = applyPlan(ts, context, file, plan) ?? applyPlan(ts, context, file, onlyValidators(plan));
    return inlined ? withValidators(ts, context, inlined, plan.validators) : file;
  };
}

/** It is `undefined` if an earlier transformer has replaced something that must still run. */
function applyPlan(
  ts: TypeScript,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  plan: InliningPlan,
): ts.SourceFile | undefined {
  const { factory } = context;
  const edits = new Map<ts.Node, Edit>();
  const inlineWithin = <Node extends ts.Node>(node: Node): Node =>
    withParentOf(node, ts.visitEachChild(node, visit, context));
  const inline = (expression: ts.Expression): ts.Expression =>
    ts.visitNode(expression, visit, ts.isExpression) ?? expression;
  let lostAnEffect = false;

  for (const { call, mediaType, validator, effects } of plan.replacements) {
    edits.set(call, (node) => {
      // As an earlier transformer left them: the originals would undo its work.
      const kept = effects.flatMap((effect) => counterpartOf(ts, effect, node) ?? []).filter(ts.isExpression);
      lostAnEffect ||= kept.length < effects.length;
      const value =
        validator === undefined
          ? factory.createStringLiteral(mediaType)
          : markPure(ts, factory.createCallExpression(factory.createIdentifier(validator), undefined, []));
      const result =
        kept.length === 0
          ? value
          : factory.createParenthesizedExpression(
              [...kept.map(inline), value].reduce((left, right) => factory.createComma(left, right)),
            );
      // Only these two ranges: with a text range of its own, the printer would copy a literal's text from the source.
      ts.setCommentRange(ts.setSourceMapRange(result, call), call);
      // A later transformer that asks the checker about the result is then told of the call.
      return ts.setOriginalNode(result, call);
    });
  }
  for (const call of plan.pureCalls) {
    edits.set(call, (node) => {
      const marked = factory.createPartiallyEmittedExpression(ts.isExpression(node) ? inlineWithin(node) : call);
      return markPure(ts, ts.setOriginalNode(marked, call));
    });
  }
  for (const statement of plan.unusedConstants) edits.set(statement, () => undefined);
  for (const trimmed of plan.trimmedImports) edits.set(trimmed.statement, (node) => trim(ts, context, node, trimmed));

  const holdsEdit = new Set<ts.Node>();
  for (const edited of edits.keys()) {
    for (let node = edited.parent; node && !holdsEdit.has(node); node = node.parent) holdsEdit.add(node);
  }

  function visit(node: ts.Node): ts.Node | undefined {
    // Without `transformProgram` another plugin may have run first, and have put new nodes around ours.
    const original = ts.getOriginalNode(node);
    const edit = original.kind === node.kind ? edits.get(original) : undefined;
    if (edit) return edit(node);
    return holdsEdit.has(node) || node.flags & ts.NodeFlags.Synthesized ? inlineWithin(node) : node;
  }

  const inlined = edits.size > 0 ? inlineWithin(file) : file;
  return lostAnEffect ? undefined : inlined;
}

function markPure(ts: TypeScript, node: ts.Expression): ts.Expression {
  return ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, ' @__PURE__ ');
}

/** A later transformer, such as typia's, takes a node without a parent for generated code, and passes over it. */
function withParentOf<Node extends ts.Node>(old: Node, rebuilt: Node): Node {
  return rebuilt === old ? old : Object.assign(rebuilt, { parent: old.parent });
}

/** The compiler elides nothing from an import that was rewritten, so its types must go here too. */
function trim(
  ts: TypeScript,
  context: ts.TransformationContext,
  statement: ts.Node,
  { bindings, needed }: TrimmedImport,
): ts.Node | undefined {
  if (needed.length === 0) return undefined;
  const isUnneeded = ({ name }: ts.ImportSpecifier): boolean => bindings.includes(name) && !needed.includes(name);
  const visit = (node: ts.Node): ts.Node | undefined =>
    ts.isImportSpecifier(node) && isUnneeded(node) ? undefined : ts.visitEachChild(node, visit, context);
  return visit(statement);
}
