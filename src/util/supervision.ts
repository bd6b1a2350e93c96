// Stands between a long computation and its caller's `signal` and `onProgress`.
import { InputError } from "./errors.js";

export interface Oversight<Progress> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Runs `work` with a signal and a callback of its own. The caller's `onProgress` may return a promise. The work does not
 * pause for it, but the result waits for all such promises, and the first to reject aborts the work and rejects the result.
 */
export async function supervised<Progress, Result>(
  { signal, onProgress }: Oversight<Progress>,
  work: (own: Required<Oversight<Progress>>) => Promise<Result>,
): Promise<Result> {
  if (signal && typeof signal.addEventListener !== "function") {
    throw new InputError("signal must be an AbortSignal, such as the signal of an AbortController");
  }
  if (onProgress && typeof onProgress !== "function") throw new InputError("onProgress must be a function");
  const controller = new AbortController();
  const pending = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  const fail = (error: unknown): void => {
    failures.push(error);
    controller.abort();
  };
  const report = (progress: Progress): void => {
    if (!onProgress || failures.length > 0) return;
    try {
      const call: Promise<unknown> = Promise.resolve(onProgress(progress))
        .catch(fail)
        .then(() => pending.delete(call));
      pending.add(call);
    } catch (error) {
      fail(error);
    }
  };
  const unfollow = signal && follow(signal, controller);
  const result = await work({ signal: controller.signal, onProgress: report }).finally(unfollow);
  await Promise.all(pending);
  if (failures.length > 0) throw failures[0];
  return result;
}

/** The computations that run on each signal. They share one listener, since Node warns of a leak at the eleventh. */
const followers = new WeakMap<AbortSignal, Set<AbortController>>();

function abortFollowers(this: AbortSignal): void {
  for (const controller of followers.get(this) ?? []) controller.abort();
}

/** Aborts `controller` when `signal` aborts, until the returned function is called. */
function follow(signal: AbortSignal, controller: AbortController): () => void {
  if (signal.aborted) controller.abort();
  const controllers = followers.get(signal) ?? new Set();
  if (controllers.size === 0) signal.addEventListener("abort", abortFollowers);
  followers.set(signal, controllers.add(controller));
  return () => {
    controllers.delete(controller);
    if (controllers.size === 0) signal.removeEventListener("abort", abortFollowers);
  };
}
