import type ts from 'typescript';
import { HIDDEN_DECORATORS, HOLE, opaque } from '../../../../model/src/index.js';
import { constantsOf } from '../../evaluate/built-ins.js';
import { unwrap } from '../../evaluate/literals.js';
import type { Element, Value } from '../../evaluate/value.js';
import { sourceFinderOf } from '../../siblings/source-finder.js';
import { isForLackOfCode, withoutCode } from '../../siblings/wording.js';
import type { Reader } from '../../validators/reader.js';
import { unread, type ReadCheck } from '../../validators/sketch.js';
import { classOf } from '../fields.js';

/** A decorator from a library, or else one that cannot be read. */
export interface Decorator {
  readonly library: 'class-validator' | 'class-transformer' | 'unread';
  /** For one that is unread, the reason, worded to follow "because". */
  readonly name: string;
  readonly args: readonly Element[];
  /** Where the library declares it. */
  readonly signatures: readonly ts.SignatureDeclaration[];
}

/** The decorators that one class has itself. */
export interface DecoratedClass {
  readonly own: readonly Decorator[];
  readonly byMember: ReadonlyMap<string, readonly Decorator[]>;
}

/** Their decorators only describe. */
const DESCRIBING_PACKAGES = new Set(['@nestjs/swagger']);
/** They copy the decorators of the classes that they are given. */
const NEST_MAPPED_TYPE = /^(?:Partial|Pick|Omit|Intersection)Type$/;
/** It may match a comment too, which only costs a look at the source. */
const DECORATOR = /(?:^|[{};(,]|\bexport)\s*@[\p{L}_$(]/mu;
const MAX_COMPOSITION_DEPTH = 20;

/** Finds the decorators of classes, with those that the user composed taken apart. */
export class Decorators {
  private readonly classes = new Map<ts.Node, DecoratedClass>();
  private readonly lineages = new Map<ts.Type, readonly DecoratedClass[]>();

  constructor(private readonly reader: Reader) {}

  /** The class of an instance, and then its ancestors. Empty unless one of them has a decorator that matters. */
  lineageOf(type: ts.Type): readonly DecoratedClass[] {
    let lineage = this.lineages.get(type);
    if (!lineage) {
      const nodes = new Set([classOf(this.reader.host, type) ?? []].flat());
      for (const node of nodes) this.basesOf(node).forEach((base) => nodes.add(base));
      const classes = [...nodes].map((node) => this.decoratorsOf(node));
      lineage = classes.some(({ own, byMember }) => own.length + byMember.size > 0) ? classes : [];
      this.lineages.set(type, lineage);
    }
    return lineage;
  }

  /** The classes that one extends, also through a mixin or a function that is given them. */
  private basesOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const { ts } = this.reader.host;
    const classesIn = (expression: ts.Expression): ts.ClassLikeDeclaration[] => {
      const value = this.reader.evaluator.evaluate(expression);
      const call = unwrap(ts, expression);
      const given = ts.isCallExpression(call) ? call.arguments.flatMap(classesIn) : [];
      return value.kind === 'class' ? [value.node, ...given] : given;
    };
    const base = this.baseOf(node);
    return base ? classesIn(base) : [];
  }

  private baseOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined {
    const { ExtendsKeyword } = this.reader.host.ts.SyntaxKind;
    return heritageClauses?.find(({ token }) => token === ExtendsKeyword)?.types[0]?.expression;
  }

  private decoratorsOf(node: ts.ClassLikeDeclaration): DecoratedClass {
    const { ts } = this.reader.host;
    const known = this.classes.get(node);
    if (known) return known;

    const byMember = new Map<string, Decorator[]>();
    const parameters = node.members.filter(ts.isConstructorDeclaration).flatMap((each) => each.parameters);
    for (const member of [
      ...node.members,
      ...parameters.filter((each) => ts.isParameterPropertyDeclaration(each, each.parent)),
    ]) {
      if (!member.name || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) continue;
      const name = 'text' in member.name ? member.name.text : member.name.getText();
      const decorators = this.writtenOn(member);
      if (decorators.length > 0) byMember.set(name, [...(byMember.get(name) ?? []), ...decorators]);
    }
    const decorated = { own: [...this.writtenOn(node), ...this.hiddenIn(node)], byMember };
    this.classes.set(node, decorated);
    return decorated;
  }

  /** In the order that they are applied, which is from the last to the first. */
  private writtenOn(node: ts.Node): Decorator[] {
    const { host, evaluator } = this.reader;
    const written = (host.ts.canHaveDecorators(node) && host.ts.getDecorators(node)) || [];
    return written.toReversed().flatMap(({ expression }) => {
      const name = (host.ts.isCallExpression(expression) ? expression.expression : expression).getText();
      return this.takeApart(evaluator.evaluate(expression), name, 0);
    });
  }

  private takeApart(value: Value, written: string, depth: number): Decorator[] {
    const { ts } = this.reader.host;
    const callee = value.kind === 'call' ? value.callee : value;
    const args = value.kind === 'call' ? value.args : [];
    const origin = callee.kind === 'ambient' ? this.reader.packageOf(callee.node.getSourceFile()) : undefined;
    const library = origin?.packageName.replace(/^@nestjs\/(?=class-)/, '') ?? '';
    if (callee.kind === 'library' || DESCRIBING_PACKAGES.has(library)) return [];

    if (callee.kind === 'ambient' && depth < MAX_COMPOSITION_DEPTH && !args.some(({ isSpread }) => isSpread)) {
      if (library === '@nestjs/common' && callee.name === 'applyDecorators') {
        return args.flatMap((argument) => this.takeApart(argument.value(), written, depth + 1));
      }
      if (library === 'class-validator' || library === 'class-transformer') {
        const signatures = callee.symbol.declarations?.filter(ts.isFunctionDeclaration) ?? [];
        return [{ library, name: callee.name, args, signatures }];
      }
    }
    return [unreadDecorator(`@${written} is not a decorator that mediatyped reads`)];
  }

  /** What a class may have been given out of sight. */
  private hiddenIn(node: ts.ClassLikeDeclaration): Decorator[] {
    const { reader } = this;
    const file = node.getSourceFile();
    if (file.isDeclarationFile) {
      const names = reader.host.isStandardFile(file) ? [] : (reader.packageOf(file)?.dependencies ?? []);
      const source = sourceFinderOf(reader.host).sourceOf(file.fileName);
      const mayHaveHad =
        names.some((name) => /class-(?:validator|transformer)$/.test(name)) ||
        (source !== undefined && DECORATOR.test(reader.host.ts.sys.readFile(source) ?? ''));
      return mayHaveHad ? [unreadDecorator(withoutCode(node.name?.text ?? 'its class', 'decorators'))] : [];
    }
    const base = this.baseOf(node);
    const call = base && reader.evaluator.evaluate(base);
    if (call?.kind !== 'call' || constantsOf(call.args)) return [];
    const name = call.node.expression.getText();
    if (call.callee.kind !== 'ambient' || !NEST_MAPPED_TYPE.test(call.callee.name)) {
      return [unreadDecorator(`its class extends what ${name} returns`)];
    }
    const hasOptions = call.args.some((argument) => argument.value().kind === 'object');
    return hasOptions ? [unreadDecorator(`the options of ${name} are not read`)] : [];
  }
}

/** The decorators of one member in each class of a lineage, nearest first. */
export function decoratorsOn(
  lineage: readonly DecoratedClass[],
  member: string,
  library: Decorator['library'],
): Decorator[][] {
  return lineage.map(({ byMember }) => byMember.get(member)?.filter((each) => each.library === library) ?? []);
}

/** Whether class-validator has anything to check in a class. */
export function isValidatedClass(lineage: readonly DecoratedClass[]): boolean {
  return lineage.some(({ byMember }) =>
    [...byMember.values()].flat().some(({ library }) => library === 'class-validator'),
  );
}

function unreadDecorator(reason: string): Decorator {
  return { library: 'unread', name: reason, args: [], signatures: [] };
}

/** The checks that stand for those decorators that cannot be read. */
export function unreadChecks(decorators: readonly Decorator[]): ReadCheck[] {
  return decorators.flatMap(({ library, name }) => {
    if (library !== 'unread') return [];
    if (isForLackOfCode(name)) return [...unread(name).checks, HIDDEN_DECORATORS];
    return { ...opaque('check', `decorator ${HOLE}`), reason: name };
  });
}
