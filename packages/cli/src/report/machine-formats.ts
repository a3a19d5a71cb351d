import { relative } from 'node:path';
import type { RuleSummary } from '../../../engine/src/check/index.js';
import { findRepositoryRoot, shownPath, type LocatedProblem } from '../../../engine/src/index.js';
import { printable } from '../terminal.js';
import { packageVersion } from '../version.js';

type Formatter = (problems: readonly LocatedProblem[], rules: readonly RuleSummary[]) => string;

/** By the value of `--format`. */
export const MACHINE_FORMATS: ReadonlyMap<string, Formatter> = new Map([
  ['json', formatJson],
  ['github', formatGithub],
  ['sarif', formatSarif],
]);

function formatJson(problems: readonly LocatedProblem[]): string {
  const listed = problems.map(({ rule, severity, message, path, start, mediaType }) => {
    return { rule, severity, message, file: shownPath(path), ...start, mediaType };
  });
  return JSON.stringify({ problems: listed }, null, 2);
}

/** A code host matches paths from the repository's root, wherever the command ran. */
function pathsInRepository(): (path: string) => string {
  const root = findRepositoryRoot(process.cwd()) ?? '';
  return (path) => relative(root, path).replaceAll('\\', '/');
}

/** GitHub Actions workflow commands, one a line. */
function formatGithub(problems: readonly LocatedProblem[]): string {
  const pathOf = pathsInRepository();
  const escape = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  return problems
    .map(({ rule, severity, message, path, start, end }) => {
      // GitHub takes columns only for a place on one line.
      const columns = start.line === end.line && { col: start.column, endColumn: end.column };
      const properties = { file: pathOf(path), line: start.line, endLine: end.line, ...columns, title: rule };
      const listed = Object.entries(properties).map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
      return `::${severity} ${listed.join(',')}::${escape(message, /[%\r\n]/g)}`;
    })
    .join('\n');
}

function formatSarif(problems: readonly LocatedProblem[], rules: readonly RuleSummary[]): string {
  const pathOf = pathsInRepository();
  const driver = {
    name: 'mediatyped',
    version: packageVersion(),
    rules: rules.map(({ name, description, severity }) => ({
      id: name,
      shortDescription: { text: description },
      fullDescription: { text: description },
      help: { text: `See docs/rules/${name}.md in the mediatyped package.` },
      defaultConfiguration: { level: severity },
    })),
  };
  const results = problems.map(({ rule, severity, message, path, start, end, mediaType }) => {
    const uri = pathOf(path).split('/').map(encodeURIComponent).join('/');
    const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
    return {
      ruleId: rule,
      ruleIndex: rules.findIndex(({ name }) => name === rule),
      level: severity,
      message: { text: escapeSarif(message) },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }],
      properties: mediaType === undefined ? undefined : { mediaType },
    };
  });
  const run = { tool: { driver }, columnKind: 'utf16CodeUnits', results };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
}

/** SARIF 2.1.0 §3.11.5 and §3.11.6: braces mark a placeholder, and `[text](target)` a link. */
function escapeSarif(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}
