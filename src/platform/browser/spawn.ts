/** A running web worker. */
export interface Spawned {
  /** Rejects if the worker fails, and resolves once it is ended. */
  readonly ended: Promise<void>;
  end(): void;
}

const urls = new Map<string, string>();

/** Runs a script on a web worker. The worker's first message is the port that links it to its owner. */
export function spawn(script: string, port: MessagePort): Spawned {
  const url = urls.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  urls.set(script, url);
  const worker = new Worker(url);
  let end = (): void => {};
  const ended = new Promise<void>((resolve, reject) => {
    end = () => resolve(worker.terminate());
    worker.onerror = (event) => {
      event.preventDefault();
      const cause = event.message ?? "a web worker could not start; a content security policy must allow blob: workers";
      reject(new Error(cause));
    };
  });
  worker.postMessage(undefined, [port]);
  return { ended, end };
}
