import { basename, dirname, join } from 'node:path';
import type ts from 'typescript';
import type { Host } from '../../../../analysis/src/index.js';
import type { Drafts } from '../../edit/draft.js';
import { addImport, isCommonJs, styleOf } from '../../edit/source-text.js';
import type { OldSource } from '../old-sources.js';
import type { BumpRun } from '../run.js';
import type { Moving } from '../subject.js';
import { CopyFile, type CopySite, type WrittenCopy } from './copy-file.js';
import { ModuleSyntax, type Binding } from './module-syntax.js';
import type { Declared, Piece } from './piece.js';

/** A name that a file gives to a part of an old schema. */
export interface Use {
  readonly host: Host;
  readonly file: ts.SourceFile;
  readonly name: string;
  readonly isExported: boolean;
}

/** What one file takes from one copy, by the name that it has there. */
interface Importer {
  readonly host: Host;
  readonly bindings: Map<string, Binding & { readonly isExported: boolean }>;
}

/** The files that one run copies old schemas to, one for each project, and the imports of them. */
export class Copies {
  private readonly files = new Map<string, CopyFile>();
  private readonly imports: { moving: Moving; file: ts.SourceFile }[] = [];
  private readonly contents = new Map<CopyFile, { movings: Set<Moving>; importers: Map<ts.SourceFile, Importer> }>();

  constructor(
    readonly sources: ReadonlyMap<Moving, OldSource>,
    private readonly run: BumpRun,
    private readonly drafts: Drafts,
  ) {}

  /** Copies a definition's old schema, and imports a part of it into a file. */
  import(moving: Moving, part: Declared | Piece, use: Use): void {
    const { host, file, name } = use;
    const extract = this.sources.get(moving)?.extract;
    if (!extract) throw new TypeError(`${moving.subject.mediaType} has no old source`);
    const copy = this.copyFor(
      use,
      extract.imported.some(({ isState }) => isState),
    );
    const content = this.contents.get(copy) ?? { movings: new Set(), importers: new Map<ts.SourceFile, Importer>() };
    const importer: Importer = content.importers.get(file) ?? { host, bindings: new Map() };
    this.contents.set(copy, content);
    content.movings.add(moving);
    this.imports.push({ moving, file });
    content.importers.set(file, importer);

    const isType = 'kind' in part ? part.isType : extract.isType;
    const isExported = use.isExported || importer.bindings.get(name)?.isExported === true;
    importer.bindings.set(name, { from: copy.export(extract, part, name), to: name, isType, isExported });
  }

  /** The definitions whose old schemas a file imports. */
  importedBy(path: string | undefined): Moving[] {
    return this.imports.filter(({ file }) => file.fileName === path).map(({ moving }) => moving);
  }

  /** Adds the imports to the drafts, and gives the new files. */
  finish(): WrittenCopy[] {
    return [...this.contents].map(([copy, { movings, importers }]) => {
      for (const [file, importer] of importers) this.addImports(file, importer, copy.site.path);
      return copy.write(this.headingOf([...movings]));
    });
  }

  private addImports(file: ts.SourceFile, { host, bindings }: Importer, specifier: string): void {
    const { ts } = host;
    const syntax = new ModuleSyntax(host, file, file.fileName, isCommonJs(ts, file));
    const all = [...bindings.values()];
    const exported = all.filter(({ isExported }) => isExported).map((binding) => ({ ...binding, from: binding.to }));
    const statements = [syntax.importList(all, { specifier, attributes: '' })];
    if (exported.length > 0) statements.push(syntax.exportList(exported));
    addImport(ts, this.drafts.of(file), file, styleOf(ts, file)(statements.join('\n\n')));
  }

  private headingOf(movings: readonly Moving[]): string[] {
    const sources = movings.flatMap((moving) => this.sources.get(moving) ?? []);
    const commits = [...new Set(sources.flatMap(({ commit }) => commit?.slice(0, 12) ?? []))];
    const origin = commits.length > 0 ? ` from commit ${commits.join(' and ')}` : '';
    return [
      ...(sources.some(({ extract }) => extract.isUnchecked) ? ['// @ts-nocheck'] : []),
      `// The schemas of old versions, which "mediatyped bump" copied${origin}.`,
      '// The lock holds them to what they were. Keep them apart from the current schemas, so that no edit reaches them.',
    ];
  }

  private copyFor(use: Use, sharesState: boolean): CopyFile {
    const { fileName } = use.file;
    const project = this.run.projects.find(({ files }) => files.some((file) => file.fileName === fileName));
    // A copy that imports the project's state may be in a cycle of imports, which must not draw other files in.
    const homes = new Set([...this.sources.keys()].map(({ definition }) => definition.call.getSourceFile()));
    const key = sharesState && homes.size > 1 ? fileName : (project?.configPath ?? '');
    const known = this.files.get(key);
    if (known) return known;

    const globals = [...this.sources.values()].flatMap(({ extract }) => [...extract.globals]);
    const copy = new CopyFile(this.siteBeside(use), globals);
    this.files.set(key, copy);
    return copy;
  }

  /** `order.v1.ts` for one name, and for several, such as `schemas.v1.ts` beside `schemas.ts`. */
  private siteBeside({ host, file }: Use): CopySite {
    const parts = [...this.sources.keys()].map(({ subject }) => subject.parts);
    const names = new Set(parts.map(({ name }) => name));
    const versions = [...new Set(parts.map(({ version }) => version))].sort((left, right) => left - right);
    const [, own = '', extension = '.ts'] = /^(.*?)(?:\.d)?(\.[cm]?[jt]s)x?$/.exec(basename(file.fileName)) ?? [];
    const stem = names.size === 1 ? [...names].join() : own === 'index' ? 'schemas' : own;
    const hasJsx = [...this.sources.values()].some(({ extract }) => extract.hasJsx);

    const isTaken = (path: string): boolean =>
      this.run.workspace.exists(path) || [...this.files.values()].some(({ site }) => site.path === path);
    for (let count = 1; ; count++) {
      const words = [...versions.map((version) => `v${version}`), ...(count > 1 ? [count] : [])];
      const path = join(dirname(file.fileName), `${stem}.${words.join('-')}${extension}${hasJsx ? 'x' : ''}`);
      if (isTaken(path)) continue;
      return { path, host, model: file, draft: this.drafts.of(file), label: words.join('_').toUpperCase() };
    }
  }
}
