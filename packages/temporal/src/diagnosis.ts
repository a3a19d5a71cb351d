import type { Client, WorkflowExecutionDescription } from '@temporalio/client';
import type { Stall } from './stall.js';

// The numbers of Temporal's enums TaskQueueType, PendingActivityState, PendingWorkflowTaskState and
// WorkflowExecutionStatus.
const WORKFLOW_AND_ACTIVITY_QUEUES = [1, 2];
const SCHEDULED = 1;
const RUN_PAUSED = 8;

/** An idle worker polls anew each minute. The server lists a dead one for five. */
const POLL_RENEWED_MS = 75_000;

/** One failed workflow task is ordinary, as when a worker dies. */
const FAILING_ATTEMPT = 3;

/** Finds out what one run is waiting for. It remembers the pollers that it saw, to tell the dead from the busy. */
export class Diagnosis {
  readonly #client: Client;
  readonly #polls = new Map<string, { readonly latest: string; readonly since: number }>();

  constructor(client: Client) {
    this.#client = client;
  }

  async stallOf({ taskQueue, raw }: WorkflowExecutionDescription): Promise<Stall | undefined> {
    if (Number(raw.workflowExecutionInfo?.status) === RUN_PAUSED) return { code: 'paused', taskQueue };
    const activities = raw.pendingActivities ?? [];
    const task = raw.pendingWorkflowTask;
    // An activity with a time for its next attempt is waiting for that, and not for a worker.
    const waiting = activities.filter(
      ({ state, paused, nextAttemptScheduleTime }) =>
        Number(state) === SCHEDULED && !paused && !nextAttemptScheduleTime,
    );
    const queues = new Set(waiting.map(({ activityOptions }) => activityOptions?.taskQueue?.name || taskQueue));
    if (Number(task?.state) === SCHEDULED) queues.add(taskQueue);
    for (const queue of queues) {
      if (!(await this.#isServed(queue))) return { code: 'no-worker', taskQueue: queue };
    }
    if ((task?.attempt ?? 0) >= FAILING_ATTEMPT) return { code: 'workflow-failing', taskQueue };
    const [queue] = queues;
    if (queue !== undefined) return { code: 'busy', taskQueue: queue };
    return activities.some(({ paused }) => paused) ? { code: 'paused', taskQueue } : undefined;
  }

  /** A worker that is full stops polling for steps, but still polls for workflows, so either is a sign of life. */
  async #isServed(name: string): Promise<boolean> {
    const { workflowService, options } = this.#client;
    const polls: unknown[] = [];
    for (const taskQueueType of WORKFLOW_AND_ACTIVITY_QUEUES) {
      const request = { namespace: options.namespace, taskQueue: { name }, taskQueueType };
      const { pollers } = await workflowService.describeTaskQueue(request);
      polls.push(...pollers.map(({ lastAccessTime }) => JSON.stringify(lastAccessTime)));
    }
    // By this process's clock alone, which may differ from the server's.
    const [latest, now] = [polls.sort().join(), performance.now()];
    const seen = this.#polls.get(name);
    if (seen?.latest !== latest) this.#polls.set(name, { latest, since: now });
    else if (now - seen.since > POLL_RENEWED_MS) return false;
    return polls.length > 0;
  }
}
