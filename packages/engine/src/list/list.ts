import type { Place } from '../located-problem.js';
import { openProjects } from '../projects/open-projects.js';
import { surveyOf, unlockableIn, type Survey } from '../projects/survey.js';
import type { Task } from '../task.js';
import type { Workspace } from '../workspace.js';
import { buildCatalogue, type Listing } from './catalogue.js';

export interface ListReport {
  readonly listings: readonly Listing[];
  /** The definitions that cannot be listed, since they claim no media type. */
  readonly unlockable: readonly Place[];
  readonly survey: Survey;
}

/** The media types of a workspace, with where they are defined and used. */
export async function list(workspace: Workspace, task: Task = {}): Promise<ListReport> {
  const projects = openProjects(workspace, task);
  const listings = await buildCatalogue(projects, task);
  return { listings, unlockable: unlockableIn(projects), survey: surveyOf(projects) };
}
