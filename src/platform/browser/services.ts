// A thread runs from a blob, so that no bundler has to find its script. It can then import nothing. So its owner loads
// the large solvers for it when they are first needed, from code that the bundler does see.
import type { GLPK as GlpkWorker, LP, Options, Result } from "glpk.js";
import type { GLPK } from "../glpk.js";
import { gunzip, latin1Bytes } from "./bytes.js";
import { type Spawned, spawn } from "./spawn.js";

export type ServiceName = "highsBinary" | "glpkConstants" | "glpkSolve" | "runWorker" | "endWorker";

/** Over a thread's channel go the program's own messages, and calls to services with their answers. */
export type Envelope =
  | { readonly kind: "message"; readonly message: unknown }
  | { readonly kind: "call"; readonly call: number; readonly service: ServiceName; readonly values: unknown[] }
  | { readonly kind: "answer"; readonly call: number; readonly value?: unknown; readonly failure?: string };

let highs: Promise<Uint8Array> | undefined;

/** The services that a thread's owner provides for that one thread. */
export class Services {
  private glpk: Promise<GlpkWorker> | undefined;
  private readonly workers = new Map<number, Spawned>();

  highsBinary(): Promise<Uint8Array> {
    highs ??= import("embedded:highs").then(({ default: base64 }) => gunzip(latin1Bytes(atob(base64))));
    return highs;
  }

  async glpkConstants(): Promise<Omit<GLPK, "solve">> {
    const constants = Object.entries(await this.loadGlpk()).filter(([, value]) => typeof value !== "function");
    return Object.fromEntries(constants) as Omit<GLPK, "solve">;
  }

  async glpkSolve(program: LP, options: Options): Promise<Result> {
    return (await this.loadGlpk()).solve(program, options);
  }

  /** Runs a worker for the thread, and settles as `Spawned.ended` does. */
  async runWorker(key: number, script: string, port: MessagePort): Promise<void> {
    const worker = spawn(script, port);
    this.workers.set(key, worker);
    return worker.ended;
  }

  async endWorker(key: number): Promise<void> {
    this.workers.get(key)?.end();
    this.workers.delete(key);
  }

  /** Ends the thread of glpk.js and the other workers, which must not outlive the thread that they serve. */
  async close(): Promise<void> {
    for (const worker of this.workers.values()) worker.end();
    (await this.glpk?.catch(() => undefined))?.terminate(false);
  }

  private loadGlpk(): Promise<GlpkWorker> {
    this.glpk ??= import("glpk.js").then(({ default: create }) => create());
    return this.glpk;
  }
}
