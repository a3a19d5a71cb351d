import { resolve } from 'node:path';
import type { SourceMap } from 'magic-string';
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import { shownPath } from '../../analysis/src/disk/index.js';
import { onlyValidators, planInlining, type InliningPlan } from '../../analysis/src/index.js';
import type { Options } from './options.js';
import { relocate } from './relocate.js';
import { failureOf } from './report.js';
import { declarationsOf, rewrite, rewriteKeepingTypes } from './rewrite.js';
import { isOwnTypeScript, Snapshot, TYPESCRIPT_FILE } from './snapshot.js';

export const NAME = 'mediatyped';
export const SOURCE_ID = /\.[cm]?[jt]sx?(?:\?[^/]*)?$/;

export interface Inlined {
  readonly code: string;
  readonly map: SourceMap;
}

/** One plugin's view of the project, from build to build. It knows no bundler. */
export class Session {
  /** The bundler's root folder. */
  root = process.cwd();
  project: string | undefined;
  /** A later step may check the types of the inlined text. */
  private readonly keepsTypes: boolean;
  private latest: Snapshot | undefined;

  constructor({ project }: Options = {}, { keepsTypes = false } = {}) {
    this.project = project;
    this.keepsTypes = keepsTypes;
  }

  get snapshot(): Snapshot {
    return this.latest ?? this.refresh();
  }

  /** Reads the project again. What did not change is not parsed or analysed again. */
  refresh(): Snapshot {
    return (this.latest = new Snapshot(resolve(this.root, this.project ?? '.'), this.latest));
  }

  /** Whether a module was saved since the project was read. */
  isOutdated(id: string): boolean {
    const source = this.snapshot.sourceOf(id);
    return source !== undefined && source.analysis.host.ts.sys.readFile(source.file.fileName) !== source.file.text;
  }

  /** A module's code with its media types inlined, or `undefined` if it stays as it is. */
  inline(code: string, id: string, warn: (message: string) => void): Inlined | undefined {
    const source = this.snapshot.sourceOf(id);
    if (!source) {
      if (this.snapshot.errors.length === 0 && mayHoldDefinitions(code, id)) {
        // A component's script comes as `App.vue?vue&type=script&lang.ts`, and no tsconfig can include it.
        const remedy = id.includes('?')
          ? 'Move them to a .ts file.'
          : 'Add it to the tsconfig\'s "include", or name another tsconfig in the "project" option.';
        warn(
          `${NAME}: ${shownPath(id)} is not part of the TypeScript project, so its media types are neither checked ` +
            `nor inlined. ${remedy}`,
        );
      }
      return undefined;
    }

    const { file, analysis } = source;
    const plan = planInlining(file, analysis);
    if (!plan || plan.replacements.length + plan.pureCalls.length === 0) return undefined;
    const { ts } = analysis.host;
    const isAsSaved = code.replace(/^\uFEFF/, '') === file.text;
    const keepsTypes = this.keepsTypes && TYPESCRIPT_FILE.test(file.fileName);
    // Changed code may be no code at all, as with `?raw`, or come from a later save.
    if (!isAsSaved && (id.includes('?') || this.isOutdated(id))) return undefined;

    // It may also have no types left to keep.
    const target = isAsSaved ? { file, plan } : relocate(ts, file, keepsTypes ? onlyValidators(plan) : plan, code);
    if (countValidatorCalls(target.plan) < countValidatorCalls(plan)) throw lostCallsIn(id);
    const text = (keepsTypes && isAsSaved ? rewriteKeepingTypes : rewrite)(ts, target.file, target.plan);
    if (!text.hasChanged()) return undefined;
    text.append(declarationsOf(plan, this.keepsTypes));
    return { code: text.toString(), map: text.generateMap({ source: id, hires: 'boundary', includeContent: true }) };
  }

  /** The hooks that are the same for every bundler. */
  hooks(beforeModule?: (context: UnpluginBuildContext, id: string) => void): UnpluginOptions {
    const inline = this.inline.bind(this);
    return {
      name: NAME,
      enforce: 'pre',
      transform: {
        filter: { id: SOURCE_ID },
        handler(code, id) {
          beforeModule?.(this, id);
          return inline(code, id, (message) => this.warn(message));
        },
      },
    };
  }
}

function countValidatorCalls(plan: InliningPlan): number {
  return onlyValidators(plan).replacements.length;
}

function lostCallsIn(id: string): Error {
  const message =
    `${NAME}: another plugin has rewritten a call of validatorOf in ${shownPath(id)}, so it cannot be replaced, and ` +
    "would throw. List mediatyped before that plugin, or give each call a definition's own constant.";
  return failureOf([{ severity: 'error', message }]);
}

function mayHoldDefinitions(code: string, id: string): boolean {
  return isOwnTypeScript(id) && /\b(?:mediaTypeDef|validatorOf)\b/.test(code) && /['"]mediatyped['"]/.test(code);
}
