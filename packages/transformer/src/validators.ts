import type ts from 'typescript';
import type { InlinedValidator, TypeScript } from '../../analysis/src/index.js';

/** The file with the declarations of its generated validators at its end. */
export function withValidators(
  ts: TypeScript,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  validators: readonly InlinedValidator[],
): ts.SourceFile {
  if (validators.length === 0) return file;
  const { factory } = context;
  const declarations = validators.map(({ name, body }) => {
    const text = forTarget(ts, context.getCompilerOptions(), body).replace(/;\s*$/, '');
    // The printer writes a name as it is. As a tree, the code would meet transformers that need the checker to know it.
    const block = factory.createBlock([factory.createExpressionStatement(factory.createIdentifier(text))], true);
    return factory.createFunctionDeclaration(undefined, undefined, name, undefined, [], undefined, block);
  });
  // With the old range, the comments at the end of the file are kept.
  const statements = ts.setTextRange(factory.createNodeArray([...file.statements, ...declarations]), file.statements);
  return factory.updateSourceFile(file, statements);
}

/** Statements in the syntax of the project's target, after any helpers that this takes. */
function forTarget(ts: TypeScript, { target, newLine }: ts.CompilerOptions, statements: string): string {
  if (target !== undefined && target >= ts.ScriptTarget.ES2022) return statements;
  // Without a tsconfig's path and a list of plugins, ts-patch would look for both on the disk.
  const unpatched = { configFilePath: '/validator/tsconfig.json', plugins: [] };
  const compilerOptions = { ...unpatched, target, newLine, downlevelIteration: true, alwaysStrict: false };
  return ts.transpileModule(statements, { compilerOptions }).outputText;
}
