import { patched } from '@temporalio/workflow';

/** The server's default for `limit.numPendingActivities.error`. It refuses a workflow task that would pass it. */
const MAX_PENDING = 2000;

/** Keeps a run within the server's limit: a step beyond it is scheduled when another has finished. */
export class PendingSteps {
  #count = 0;
  readonly #waiting: (() => void)[] = [];

  /** Within the limit it returns the promise of `schedule` itself, since one more tick could reorder a replay. */
  admit<Result>(schedule: () => Promise<Result>): Promise<Result> {
    // A history without the patch is from a server with a higher limit, and had all its steps at once.
    if (this.#count < MAX_PENDING || !patched('mediatyped-pending-steps')) {
      this.#count++;
      return this.#hold(schedule());
    }
    return new Promise<void>((resolve) => this.#waiting.push(resolve)).then(() => this.#hold(schedule()));
  }

  #hold<Result>(run: Promise<Result>): Promise<Result> {
    const passOn = (): void => {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#count--;
    };
    // A failure ends the run, so nothing more is to start.
    run.then(passOn, () => undefined);
    return run;
  }
}
