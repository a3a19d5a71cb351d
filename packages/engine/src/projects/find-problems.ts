import type ts from 'typescript';
import { allRules, conflictsBetween, problemsIn, recommendedRules, requireLock } from '../../../analysis/src/index.js';
import type { Project, Rule } from '../../../analysis/src/index.js';
import { locateProblems, sortProblems, type LocatedProblem } from '../located-problem.js';
import { advance, type Task } from '../task.js';

/** Gives a file's problems from an earlier run if they still hold, and otherwise calls `find`. */
export type Reuse = (file: ts.SourceFile, project: Project, find: () => LocatedProblem[]) => LocatedProblem[];

/** An editor only warns of a definition that is not locked yet. `check` is the gate, so there it is an error. */
export function rulesOfCheck(isStrict = false): Rule[] {
  return (isStrict ? allRules : recommendedRules).map((rule) =>
    rule === requireLock ? { ...rule, severity: 'error' } : rule,
  );
}

/** The problems of all the projects' files against the locks as they are now, in order of file and place. */
export async function findProblems(
  projects: readonly Project[],
  rules: readonly Rule[],
  task: Task,
  { stage = 'checking', reuse }: { stage?: 'checking' | 'locking'; reuse?: Reuse } = {},
): Promise<LocatedProblem[]> {
  for (const { analysis } of projects) analysis.forgetLock();
  const files = projects.flatMap((project) => project.files.map((file) => ({ file, project })));
  const found: LocatedProblem[][] = [];
  for (const { file, project } of files) {
    await advance(task, { stage, done: found.length, total: files.length });
    const find = (): LocatedProblem[] => locateProblems(problemsIn(file, project.analysis, rules));
    found.push(reuse ? reuse(file, project, find) : find());
  }
  return sortProblems([...found.flat(), ...locateProblems(conflictsBetween(projects, rules))]);
}

/** The errors that `check` finds. */
export async function findErrors(projects: readonly Project[], task: Task): Promise<LocatedProblem[]> {
  return (await findProblems(projects, rulesOfCheck(), task)).filter(({ severity }) => severity === 'error');
}
