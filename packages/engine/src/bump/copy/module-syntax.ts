import { dirname, isAbsolute, relative } from 'node:path';
import type ts from 'typescript';
import type { Host } from '../../../../analysis/src/index.js';
import { quote } from '../../../../model/src/index.js';
import type { Imported, Module } from './piece.js';

/** One name in an import or export list. */
export interface Binding {
  readonly from: string;
  readonly to: string;
  readonly isType: boolean;
}

const MAX_LIST_WIDTH = 70;
const TYPESCRIPT_EXTENSION = /\.([cm]?)tsx?$/;

/** Writes the imports and exports of a file at `path`, in the manner of the file `model`. */
export class ModuleSyntax {
  constructor(
    private readonly host: Host,
    private readonly model: ts.SourceFile,
    private readonly path: string,
    private readonly isCommonJs: boolean,
  ) {}

  importList(bindings: readonly Binding[], module: Module): string {
    if (this.isCommonJs) return `const ${this.list(bindings)} = require(${this.source(module)});`;
    return `import ${this.list(bindings)} from ${this.source(module)};`;
  }

  /** A default import, or that of a whole module. */
  importWhole({ exported, module, isType }: Imported, name: string): string {
    const source = this.source(module);
    if (this.isCommonJs) return `const ${name} = require(${source});`;
    const keyword = isType ? 'import type' : 'import';
    if (exported === '=') return `${keyword} ${name} = require(${source});`;
    return `${keyword} ${exported === '*' ? '* as ' : ''}${name} from ${source};`;
  }

  importForEffect(module: Module): string {
    return `import ${this.source(module)};`;
  }

  exportList(bindings: readonly Binding[]): string {
    if (!this.isCommonJs) return `export ${this.list(bindings)};`;
    return `module.exports = ${this.list(bindings.map(({ from, to }) => ({ from: to, to: from, isType: false })))};`;
  }

  private list(bindings: readonly Binding[]): string {
    const areTypes = bindings.every(({ isType }) => isType);
    const items = bindings.map(({ from, to, isType }) => {
      const renamed = from === to ? to : `${from}${this.isCommonJs ? ':' : ' as'} ${to}`;
      return isType && !areTypes ? `type ${renamed}` : renamed;
    });
    const line = items.join(', ');
    const isTall = line.length > MAX_LIST_WIDTH && items.length > 1;
    return (areTypes ? 'type ' : '') + (isTall ? `{\n\t${items.join(',\n\t')},\n}` : `{ ${line} }`);
  }

  private source({ specifier, attributes }: Module): string {
    if (!isAbsolute(specifier)) return quote(specifier) + attributes;
    const way = relative(dirname(this.path), specifier).replaceAll('\\', '/');
    return quote(this.withExtension(way.startsWith('../') ? way : `./${way}`)) + attributes;
  }

  /** As the model's own relative imports have it, or else as its module resolution asks. */
  private withExtension(path: string): string {
    const { ts, program } = this.host;
    const written = this.model.statements
      .flatMap((node) => ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier) || [])
      .map((literal) => literal.getText().slice(1, -1))
      .filter((text) => text.startsWith('.') && !text.endsWith('.json'));
    const { allowImportingTsExtensions, rewriteRelativeImportExtensions, module } = program.getCompilerOptions();
    const isNode = module !== undefined && /^Node/.test(ts.ModuleKind[module]);

    const keepsTypeScript =
      written.length > 0
        ? written.some((text) => TYPESCRIPT_EXTENSION.test(text))
        : isNode && (allowImportingTsExtensions ?? rewriteRelativeImportExtensions);
    if (keepsTypeScript) return path;
    const hasExtension = written.length > 0 ? written.some((text) => /\.[cm]?jsx?$/.test(text)) : isNode;
    return path.replace(TYPESCRIPT_EXTENSION, (_, kind: string) => (hasExtension || kind ? `.${kind}js` : ''));
  }
}
