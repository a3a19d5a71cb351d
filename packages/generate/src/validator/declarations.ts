import { RUNTIME, type RuntimeName } from './runtime.js';

// `Object.keys` forgets their type.
const RUNTIME_NAMES = Object.keys(RUNTIME) as readonly RuntimeName[];

/** What the validators of one module share: the names that are taken, constants, and the run-time code that they call. */
export class Declarations {
  private readonly taken: Set<string>;
  private readonly runtime = new Set<RuntimeName>();
  private readonly constants = new Map<string, string>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(
    private readonly language: 'javascript' | 'typescript',
    reserved: Iterable<string> = [],
  ) {
    this.taken = new Set([...RUNTIME_NAMES, 'Faults', ...reserved]);
  }

  /** Code that only TypeScript has, such as an annotation. */
  typed(code: string): string {
    return this.language === 'typescript' ? code : '';
  }

  /** The name of a piece of run-time code, which is then declared. */
  use(name: RuntimeName): string {
    if (this.runtime.has(name)) return name;
    this.runtime.add(name);
    const words = new Set(RUNTIME[name].replace(/\/\*\*.*?\*\/|\/\/ .*|'.*?'/g, '').match(/\w+/g));
    for (const other of RUNTIME_NAMES) if (words.has(other)) this.use(other);
    return name;
  }

  /** A name that nothing else in the module has. */
  name(wanted: string): string {
    let name = wanted;
    for (let number = this.lastNumbers.get(wanted) ?? 2; this.taken.has(name); number++) {
      name = `${wanted}_${number}`;
      this.lastNumbers.set(wanted, number);
    }
    this.taken.add(name);
    return name;
  }

  /** The name of a constant with this value, which is made once. */
  constant(wanted: string, code: string): string {
    const name = this.constants.get(code) ?? this.name(wanted);
    this.constants.set(code, name);
    return name;
  }

  /** They do nothing when the module loads, so a bundler drops those that are not used. */
  statements(): string[] {
    const runtime = RUNTIME_NAMES.filter((name) => this.runtime.has(name)).map((name) =>
      RUNTIME[name].replace(/«([^»]*)»/g, (_, code: string) => this.typed(code)),
    );
    const constants = [...this.constants].map(
      ([code, name]) => `const ${name} = ${code.startsWith('new ') ? '/* @__PURE__ */ ' : ''}${code};`,
    );
    return [...runtime, constants.join('\n')].filter((statement) => statement !== '');
  }
}
