// The checker of docs/certificates.md. This folder is all that a certified bound rests on, beside the reading of the instance.
import type { Instance } from "../../instance/instance.js";
import { demand, Flaw, list, ruleFor, whole } from "./fields.js";
import type { Graph } from "./graph.js";
import { type Question, readHeader } from "./header.js";
import { Part } from "./part.js";
import { isolate, PRESOLVE } from "./reductions.js";

/** Takes a certificate line by line, and throws a `Flaw` at the first that does not hold. */
export class Checker {
  /** The kind of the line that was taken last, for messages. */
  kind = "header";
  question: Question | undefined;
  private part: Part | undefined;
  private bound: bigint | undefined;

  constructor(private readonly instance: Instance) {}

  take(line: string): void {
    this.kind = this.question ? "step" : "header";
    const value = parse(line);
    if (!this.question) {
      this.question = readHeader(this.instance, value);
      return;
    }
    const [kind, ...fields] = list(value);
    if (typeof kind === "string" && /^[a-z]{1,12}$/.test(kind)) this.kind = kind;
    demand(this.bound === undefined, "it comes after the end");
    const { graph } = this.question;
    if (!this.part) this.takeOutside(graph, kind, fields);
    else {
      const bound = this.part.take(kind, fields);
      if (bound === undefined) return;
      graph.offset += bound;
      this.part = undefined;
    }
  }

  /** No solution that activates the question's quota costs less than `bound`, in the question's whole numbers. */
  conclusion(): Question & { readonly bound: bigint } {
    demand(this.question && this.bound !== undefined, "the certificate is cut off before its end");
    return { ...this.question, bound: this.bound };
  }

  private takeOutside(graph: Graph, kind: unknown, fields: readonly unknown[]): void {
    if (kind === "end") {
      demand(whole(fields[0]) <= graph.offset, "the steps add up to less than its bound");
      this.bound = whole(fields[0]);
    } else if (kind === "part") {
      // Every solution pays for the part and for the rest, and neither gets more help than all arcs from the other.
      const members = graph.vertices(fields[0]);
      isolate(graph, members);
      this.part = new Part(graph.induced(members));
      for (const v of members) graph.remove(v);
    } else {
      const reduce = ruleFor(PRESOLVE, kind);
      demand(reduce, "it cannot come outside a part");
      demand(graph.spare === 0, "it holds only where everyone must activate");
      reduce(graph, fields);
    }
  }
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new Flaw("the line is damaged or cut off, and is not JSON");
  }
}
