import type ts from 'typescript';
import type { Host } from '../../../analysis/src/index.js';
import { declarationsOf } from './declarations.js';
import type { TypeDeclaration } from './regenerate-types.js';

export function typeScriptDeclaration({ name, type, isObject }: TypeDeclaration, isExported: boolean): string {
  return (isExported ? 'export ' : '') + (isObject ? `interface ${name} ${type}` : `type ${name} = ${type};`);
}

export function jsDocDeclaration({ name, type }: TypeDeclaration): string {
  // Only a literal can hold `*/`, and in one the escape reads the same.
  const lines = `@typedef {${type.replaceAll('*/', '*\\/')}} ${name}`.replaceAll('\t', '  ').split('\n');
  return lines.length === 1
    ? `/** ${lines.join('')} */`
    : ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');
}

/** The fields of an object type, as members of a class that exist only for the compiler. */
export function classFields({ type }: TypeDeclaration): string[] {
  const fields = type.split('\n').slice(1, -1);
  return fields.map((field) => (field.startsWith('\t[') ? field : field.replace('\t', '\tdeclare ')));
}

/** Spells a type of the platform at a place, where the user's own may hide it, or it may belong to a module of Node. */
export function spellStandard(host: Host, name: string, place: ts.Node): string {
  const { ts, checker } = host;
  const [first = name] = name.split('.');
  const isStandardAt = (node: ts.Node | undefined): boolean => {
    const symbol = checker.resolveName(first, node, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false);
    return declarationsOf(host, symbol).some((declaration) => host.isStandardFile(declaration.getSourceFile()));
  };
  if (isStandardAt(place)) return name;
  if (isStandardAt(undefined)) return `globalThis.${name}`;
  const module = checker
    .getAmbientModules()
    .find((symbol) => symbol.name.startsWith('"node:') && checker.tryGetMemberInModuleExports(name, symbol));
  return module ? `import('${module.name.slice(1, -1)}').${name}` : name;
}
