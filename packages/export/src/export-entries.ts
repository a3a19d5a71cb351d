import type { LockEntries } from '../../model/src/index.js';
import { writeCatalogue } from './catalogue/page.js';
import type { Source } from './catalogue/version.js';
import { contractsOf } from './contract.js';
import { writeJsonSchemas, writeOpenApi } from './json-schema/documents.js';
import type { Output } from './output.js';
import { writeTypeScript } from './typescript/module.js';
import { writeZod } from './zod/module.js';

const WRITERS = {
  'json-schema': writeJsonSchemas,
  openapi: writeOpenApi,
  zod: writeZod,
  typescript: writeTypeScript,
  html: writeCatalogue,
};

export type ExportFormat = keyof typeof WRITERS;

/** The values of `--format`. `Object.keys` forgets their type. */
export const EXPORT_FORMATS = Object.keys(WRITERS) as readonly ExportFormat[];

export interface ExportOptions {
  readonly format: ExportFormat;
  /** Names hold the vendor, the namespace and the suffix too. */
  readonly hasFullNames?: boolean;
  /** By media type, for the catalogue. */
  readonly sources?: ReadonlyMap<string, Source>;
}

/** The same entries give the same files. Throws a `SetupError` for names that clash or that no definition could have. */
export function exportEntries(entries: LockEntries, { format, hasFullNames = false, sources }: ExportOptions): Output {
  return WRITERS[format](contractsOf(entries, hasFullNames), sources);
}
