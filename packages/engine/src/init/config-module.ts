import type ts from 'typescript';
import { unwrap, type TypeScript } from '../../../analysis/src/index.js';
import { freeName } from '../bump/names.js';
import type { Draft } from '../edit/draft.js';
import { addImport, isCommonJs, isModuleExports, listOf, styleOf } from '../edit/source-text.js';

/** A tool's configuration in code or, for eslintrc, in JSON. It is read from its syntax and never run. */
export class ConfigModule {
  readonly nodes: readonly ts.Node[];
  readonly style: (code: string) => string;
  private readonly file: ts.SourceFile;
  private readonly isJson: boolean;

  constructor(
    readonly ts: TypeScript,
    readonly draft: Draft,
  ) {
    const { fileName: path, text } = draft.file;
    this.isJson = !/\.[cm]?[jt]s$/.test(path);
    this.file = ts.createSourceFile(this.isJson ? `${path}.json` : path, text, ts.ScriptTarget.Latest, true);
    const nodes: ts.Node[] = [this.file];
    for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
    this.nodes = nodes;
    this.style = this.isJson ? asJson : styleOf(ts, this.file);
  }

  /** Plug'n'Play cannot `require` an ES module, which mediatyped is. */
  get canLoadLibrary(): boolean {
    return !process.versions.pnp || !isCommonJs(this.ts, this.file);
  }

  /** The default export, `module.exports`, or all of a JSON file. */
  get exported(): ts.Expression | undefined {
    const { ts } = this;
    const values = this.file.statements.flatMap((statement) => {
      if (ts.isExportAssignment(statement)) return statement.expression;
      if (!ts.isExpressionStatement(statement)) return [];
      const assignment = statement.expression;
      if (this.isJson) return assignment;
      return isModuleExports(ts, assignment) ? assignment.right : [];
    });
    return values.length === 1 && values[0] ? this.resolve(values[0]) : undefined;
  }

  /** Whether the code, as against its comments, has a string that matches. */
  hasString(pattern: RegExp): boolean {
    return this.nodes.some((node) => this.ts.isStringLiteralLike(node) && pattern.test(node.text));
  }

  /** Looks through assertions, and through the name of a constant that is declared once in the file. */
  resolve(expression: ts.Expression, seen = new Set<ts.Node>()): ts.Expression {
    const { ts } = this;
    const value = unwrap(ts, expression);
    if (!ts.isIdentifier(value) || seen.has(value)) return value;
    const [only, second] = this.nodes.filter(
      (node) =>
        (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) &&
        node.name.getText() === value.text,
    );
    const isConstant = only && !second && ts.isVariableDeclaration(only) && only.parent.flags & ts.NodeFlags.Const;
    return isConstant && only.initializer ? this.resolve(only.initializer, seen.add(value)) : value;
  }

  /**
   * The value of a property: `absent` if the object certainly lacks it, and `hidden` if a spread or a computed key may
   * decide it.
   */
  property(object: ts.ObjectLiteralExpression, key: string): ts.Expression | 'absent' | 'hidden' {
    const { ts } = this;
    const decider = object.properties.findLast(({ name }) => !name || !('text' in name) || name.text === key);
    if (!decider) return 'absent';
    if (ts.isShorthandPropertyAssignment(decider)) return this.resolve(decider.name);
    return ts.isPropertyAssignment(decider) && 'text' in decider.name ? this.resolve(decider.initializer) : 'hidden';
  }

  addProperty(object: ts.ObjectLiteralExpression, key: string, code: string): void {
    const first = object.properties[0]?.name;
    const name = first && this.ts.isStringLiteral(first) ? `'${key}'` : key;
    this.draft.addItem(listOf(object, object.properties), this.style(`${name}: ${code}`));
  }

  /** Imports a module's default export, and gives the name that it has here. */
  importDefault(specifier: string): string {
    const isTaken = (name: string): boolean =>
      this.nodes.some((node) => this.ts.isIdentifier(node) && node.text === name);
    const name = freeName(isTaken, 'mediatyped', 'mediatypedPlugin');
    const statement = isCommonJs(this.ts, this.file)
      ? `const ${name} = require('${specifier}').default;`
      : `import ${name} from '${specifier}';`;
    addImport(this.ts, this.draft, this.file, this.style(statement));
    return name;
  }
}

function asJson(code: string): string {
  return code.replace(/'((?:[^'\\]|\\.)*)'|(\w+)(?=:)/g, (_, text: string | undefined, key: string) =>
    JSON.stringify(text?.replace(/\\(.)/g, '$1') ?? key),
  );
}

export function calleeName(ts: TypeScript, { expression }: ts.CallExpression): string {
  return (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText();
}
