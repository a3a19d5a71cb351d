import type ts from 'typescript';
import { describeDiagnostic, shownPath } from '../../../analysis/src/disk/index.js';
import { countDefinitions, isErrorType, type Project, type TypeScript } from '../../../analysis/src/index.js';
import { SetupError } from '../../../model/src/index.js';
import { placeOf } from '../located-problem.js';
import { count } from '../wording.js';

/** What the compiler says of a name that was saved in a legacy code page. */
const APPEARS_BINARY = 1490;

/**
 * Throws a `SetupError` for a project that could pass for clean only because part of it cannot be read. In the other
 * front ends the compiler reports these, but the CLI does not check types.
 */
export function refuseUnsound(project: Project): void {
  refuseSyntaxErrors(project);
  refuseUnresolvedLibrary(project);
  refuseUnresolvedDefiner(project);
  project.analysis.readLock(project.analysis.lockPath);
}

function refuseSyntaxErrors({ program, analysis }: Project): void {
  const errors = program.getSyntacticDiagnostics();
  if (!errors[0]) return;
  const otherFiles = new Set(errors.map(({ file }) => file)).size - 1;
  const others = otherFiles > 0 ? `, and those in ${count(otherFiles, 'other file')} that tsc lists` : '';
  const remedy = errors[0].code === APPEARS_BINARY ? 'Save the file as UTF-8' : `Fix the error${others}`;
  throw new SetupError(
    `Syntax error at ${describeDiagnostic(analysis.host.ts, errors[0])} ` +
      `Code that does not parse cannot be checked. ${remedy}.`,
  );
}

/** Without the library's types no call is recognised as a definition, and the project would pass for clean. */
function refuseUnresolvedLibrary({ files, analysis: { host } }: Project): void {
  for (const file of files) {
    // Internal, but the only list of a file's imports, of every form, that takes no walk of its whole tree.
    const { imports = [] }: ts.SourceFile & { imports?: readonly ts.StringLiteralLike[] } = file;
    const specifier = imports.find(({ text }) => text === 'mediatyped');
    if (!specifier) continue;
    const declarations = host.checker.getSymbolAtLocation(specifier)?.declarations;
    if (host.usesLibrary && declarations?.some(host.ts.isSourceFile)) continue;
    throw new SetupError(
      `${shownPath(file.fileName)} imports "mediatyped", which does not resolve to its types, so no definition can be ` +
        'found. Install the project\'s dependencies ("npm install mediatyped"), and check "moduleResolution" and "paths" in the tsconfig.',
    );
  }
}

/** A definer may come from a workspace package that has yet to be built or installed. */
function refuseUnresolvedDefiner({ files, analysis }: Project): void {
  const { host } = analysis;
  function visit(node: ts.Node): void {
    if (looksLikeDefinition(host.ts, node) && isErrorType(host, host.checker.getTypeAtLocation(node.expression))) {
      throw new SetupError(
        `The call at ${placeOf(node)} looks like a definition, but ${node.expression.getText()} does not resolve, so it ` +
          'cannot be checked. Correct its import, or install or build the package that it comes from.',
      );
    }
    host.ts.forEachChild(node, visit);
  }

  for (const file of files) {
    // Most files need no walk: each version in their text belongs to a definition that was found.
    const versions = file.text.match(/\bversion['"]?\s*:\s*\d/g)?.length;
    if (versions && versions !== analysis.perFile(countDefinitions, file)) visit(file);
  }
}

function looksLikeDefinition(ts: TypeScript, node: ts.Node): node is ts.CallExpression {
  const [options, more] = ts.isCallExpression(node) ? node.arguments : [];
  if (!options || more || !ts.isObjectLiteralExpression(options)) return false;
  const option = (wanted: string): ts.Node | undefined =>
    options.properties.find(({ name }) => name && 'text' in name && name.text === wanted);
  const version = option('version');
  return !!option('name') && !!version && ts.isPropertyAssignment(version) && ts.isNumericLiteral(version.initializer);
}
