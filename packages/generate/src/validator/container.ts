import type { Form, Place } from '../../../model/src/wire/index.js';
import { stepsOf } from './checks.js';
import { readingLines } from './places.js';
import { MAX_ISSUES } from './runtime.js';
import { mismatch, nounsOf } from './scalars.js';
import { block, type Scope, type Site } from './scope.js';

/** The parts of the function that reads an object or an array, which goes on after a fault to find the others. */
export class Container {
  private hasFaults = false;

  constructor(
    private readonly form: Form,
    private readonly site: Site,
    private readonly scope: Scope,
  ) {}

  /** The statement that records a fault under a key, or with `undefined`, of the whole. */
  fault(key: string, fault: string): string {
    this.hasFaults = true;
    return `faults = ${this.scope.declarations.use('add')}(faults, ${key}, ${fault});`;
  }

  read(place: Place, site: Site, { variable, source, key }: Record<'variable' | 'source' | 'key', string>): string[] {
    const onFault = (fault: string): string => this.fault(key, fault);
    return readingLines({ place, site, variable, source, onFault }, this.scope);
  }

  /** The container's own checks, on the value in a variable. */
  checks(code: string): string[] {
    const { form, site, scope } = this;
    const omit = (what: string): void => scope.notes.add(site.path, what);
    const subject = { kind: form.kind, code, name: site.words.join(''), declarations: scope.declarations, omit };
    return stepsOf(form.checks, subject).flatMap((step) =>
      'fails' in step ? `if (${step.fails}) ${this.fault('undefined', step.message)}` : [],
    );
  }

  /** It ends once there are as many faults as a failure lists. */
  loop(head: string, lines: readonly string[]): string {
    return block(head, [...(this.hasFaults ? [`if (faults && faults.count >= ${MAX_ISSUES}) break;`] : []), ...lines]);
  }

  /** The whole body. `lines` may read `input`, which has passed `hasType`. */
  body(hasType: string, lines: readonly string[], result: string): string[] {
    const { declarations, isUnbounded } = this.scope;
    const refuse = declarations.use('refuse');
    return [
      `if (!${hasType}(input)) return ${refuse}(${mismatch(nounsOf(this.form), { code: 'input', declarations })});`,
      ...(isUnbounded(this.form) ? [`depth = ${declarations.use('deeper')}(depth);`] : []),
      ...(this.hasFaults ? [`let faults${declarations.typed(': Faults | undefined')};`] : []),
      ...lines,
      this.hasFaults ? `return faults ? ${refuse}(faults) : ${result};` : `return ${result};`,
    ];
  }
}
