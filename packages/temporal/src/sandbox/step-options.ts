import type { ActivityOptions } from '@temporalio/workflow';

/** Temporal's options for the activity that runs a step: time limits, `retry`, `taskQueue` and `priority`. */
export type StepOptions = Pick<
  ActivityOptions,
  | 'taskQueue'
  | 'retry'
  | 'heartbeatTimeout'
  | 'startToCloseTimeout'
  | 'scheduleToStartTimeout'
  | 'scheduleToCloseTimeout'
  | 'cancellationType'
  // The SDK has had it since 1.12.
  | Extract<keyof ActivityOptions, 'priority'>
>;

const DEFAULTS: StepOptions = {
  startToCloseTimeout: '1 hour',
  // With the pause before a retry, another worker has a dead one's step within 30 seconds.
  heartbeatTimeout: '20 seconds',
  // Temporal's own default is to retry for ever.
  retry: { maximumAttempts: 5 },
};

/** Later layers win. `retry` is merged too, so that setting its interval does not lift the bound on attempts. */
export function withDefaults(...given: readonly (StepOptions | undefined)[]): StepOptions {
  const layers = [DEFAULTS, ...given];
  return { ...merged(layers), retry: merged(layers.map((layer) => layer?.retry)) };
}

function merged(layers: readonly (object | undefined)[]): object {
  const entries = layers.flatMap((layer): [string, unknown][] => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
