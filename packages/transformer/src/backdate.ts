import { existsSync, statSync, utimesSync } from 'node:fs';
import type ts from 'typescript';
import { restsOnMoreThanProgram, type Analysis } from '../../analysis/src/index.js';

/**
 * Keeps `tsc --build` from skipping a project that has no build info to mark. It then goes by time stamps alone, so one
 * output is dated just before the newest source.
 */
export function backdateAnOutput(analysis: Analysis, host: ts.CompilerHost): void {
  const { ts, program } = analysis.host;
  const { configFilePath } = program.getCompilerOptions();
  const config = typeof configFilePath === 'string' ? host.getParsedCommandLine?.(configFilePath) : undefined;
  if (!config || !restsOnMoreThanProgram(analysis)) return;
  const outputs = config.fileNames.flatMap((name) =>
    ts.getOutputFileNames(config, name, !host.useCaseSensitiveFileNames()),
  );

  function backdate(): void {
    process.off('exit', backdate);
    const output = outputs.find((name) => existsSync(name));
    const times = config?.fileNames.map((name) => statSync(name, { throwIfNoEntry: false })?.mtimeMs ?? 0) ?? [];
    // Some file systems count in steps of two seconds.
    const time = new Date(times.reduce((left, right) => Math.max(left, right), 2000) - 2000);
    if (output) utimesSync(output, time, time);
  }

  // The outputs are written by the time that the compiler exits or, in watch mode, yields.
  process.on('exit', backdate);
  setImmediate(backdate);
}
