import { Assembly, type Plan } from "../subsolver/assembly.js";
import { SubsolverContext, scaleTask } from "../subsolver/context.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import { PlainVersion } from "../subsolver/plain-version.js";
import { IDLE, type Priority, type Running, type Subsolver } from "../subsolver/subsolver.js";
import { Random } from "../util/random.js";
import { type Assignment, describeFailure, type Ending, type FromWorker, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import { subsolversFor } from "./registry.js";
import { type ScheduledPart, urgency } from "./urgency.js";

const PARAMETERS = {
  /** A subsolver runs for at least this many ticks at a time, about ten milliseconds. */
  slice: 1e7,
  /** Its first slices are shorter, from this up, since code that is not yet compiled is slow and an easy task needs little. */
  firstSlice: 3e5,
  /** However long a subsolver has gained nothing, it keeps this part of its share. */
  leastFreshness: 0.05,
  /** A plain version is told that this share of the time limit is gone, to leave time to adapt its last solution. */
  reserve: 0.06,
  /** Sets the threads' random streams apart. */
  seedStride: 1_000_003,
} as const;

/** A scheduler's link to the rest of the solve. */
export interface Link {
  readonly send: (message: FromWorker) => void;
  /** The messages that have come since the last call. */
  readonly receive: () => Promise<ToWorker[]>;
  readonly secondsLeft: () => number;
}

/** One subsolver on one part. */
interface Slot {
  readonly part: ScheduledPart;
  readonly subsolver: Subsolver;
  readonly context: SubsolverContext;
  readonly priority: Priority;
  running?: Running;
  /** All the ticks spent, and those spent when the subsolver last improved something. */
  ticks: number;
  ticksAtLastGain: number;
  /** Ticks divided by the weight at the time. The slot that is furthest behind runs next. */
  pass: number;
  /** What is left of its delay. */
  waiting: number;
  /** The number of findings at which it had nothing to do. */
  idleAt?: number;
}

/** Runs one thread's share of the portfolio, until time is up or it has nothing left to do. */
export async function runPortfolio(
  { plan, thread }: Pick<Assignment & { kind: "portfolio" }, "plan" | "thread">,
  settings: Settings,
  link: Link,
): Promise<Ending> {
  const scheduler = new Scheduler(plan, thread, settings, link);
  while (link.secondsLeft() > 0) {
    for (const message of await link.receive()) scheduler.take(message);
    if (!(await scheduler.runSlice())) return "finished";
  }
  return "stopped";
}

/**
 * Stride scheduling in deterministic time, so that a single thread always does the same things in the same order.
 * Ticks go to large gaps, and to subsolvers that have gained lately.
 */
class Scheduler {
  private readonly incumbents = new Map<number, Incumbent>();
  private readonly settled = new Set<number>();
  private slots: Slot[] = [];
  /** How many findings this thread has made or heard of. */
  private findings = 0;

  constructor(
    plan: Plan,
    private readonly thread: number,
    private readonly settings: Settings,
    private readonly link: Link,
  ) {
    this.enrol(this.assemble(plan));
  }

  take(message: ToWorker): void {
    if (message.kind === "settled") this.settled.add(message.part);
    if (message.kind !== "news" || message.part === undefined) return;
    if (this.incumbents.get(message.part)?.take(message.finding)) this.findings++;
  }

  /** Returns whether there was anything to run. */
  async runSlice(): Promise<boolean> {
    this.retire(({ part }) => !this.isOpen(part));
    for (let slot = this.furthestBehind(); slot; slot = this.furthestBehind()) {
      if (slot.waiting > 0) {
        slot.waiting -= PARAMETERS.slice;
        slot.pass += PARAMETERS.slice / weightOf(slot);
        continue;
      }
      try {
        await this.advance(slot);
      } catch (error) {
        this.link.send({ kind: "failure", message: `${slot.subsolver.name}: ${describeFailure(error)}` });
        this.retire((other) => other === slot);
      }
      return true;
    }
    return false;
  }

  private assemble(plan: Plan): Assembly {
    return new Assembly(plan, (part, finding) => {
      this.findings++;
      this.link.send({ kind: "news", part, finding });
    });
  }

  private enrol(assembly: Assembly, serves?: ScheduledPart): void {
    for (const [i, { id, task, plain: plan }] of assembly.plan.parts.entries()) {
      const incumbent = assembly.incumbents[i];
      this.incumbents.set(id, incumbent);
      const part = { id, incumbent, serves, plain: plan && new PlainVersion(task, this.assemble(plan)) };
      const scaled = scaleTask(task);
      const subsolvers = subsolversFor(new SubsolverContext(incumbent, "", scaled), this.settings, this.thread);
      for (const subsolver of subsolvers) {
        const context = new SubsolverContext(incumbent, subsolver.name, scaled);
        const priority = subsolver.priority(context, this.settings);
        const waiting = priority.delay ?? 0;
        this.slots.push({ part, subsolver, context, priority, ticks: 0, ticksAtLastGain: 0, pass: 0, waiting });
      }
      if (part.plain) this.enrol(part.plain.assembly, part);
    }
  }

  private isOpen({ id, incumbent, serves }: ScheduledPart): boolean {
    return !incumbent.solved && !incumbent.infeasible && !this.settled.has(id) && (!serves || this.isOpen(serves));
  }

  private furthestBehind(): Slot | undefined {
    let behind: Slot | undefined;
    for (const slot of this.slots) {
      if (slot.idleAt !== this.findings && !(behind && behind.pass <= slot.pass)) behind = slot;
    }
    return behind;
  }

  private async advance(slot: Slot): Promise<void> {
    const { part } = slot;
    const findingsBefore = this.findings;
    slot.running ??= await this.start(slot);
    const slice = Math.min(PARAMETERS.slice, PARAMETERS.firstSlice + slot.ticks);
    let [ticks, step] = [0, slot.running.next()];
    for (; !step.done && step.value !== IDLE; step = slot.running.next()) {
      ticks += step.value;
      if (ticks >= slice || part.incumbent.solved) break;
    }
    slot.ticks += ticks;
    if (this.findings > findingsBefore) slot.ticksAtLastGain = slot.ticks;
    slot.pass += ticks / weightOf(slot);
    if (step.value === IDLE) slot.idleAt = this.findings;
    if (step.done) this.retire((other) => other === slot);
    if (step.value === "exhausted" && this.isOpen(part)) {
      this.settled.add(part.id);
      this.link.send({ kind: "settled", part: part.id });
    }
  }

  private start({ subsolver, context, part }: Slot): Running | Promise<Running> {
    const { settings, link } = this;
    const seed = settings.seed + PARAMETERS.seedStride * this.thread;
    const warn = (message: string): void => link.send({ kind: "warning", message });
    const reserve = part.serves && settings.timeLimit < Infinity ? PARAMETERS.reserve * settings.timeLimit : 0;
    const secondsLeft = (): number => link.secondsLeft() - reserve;
    return subsolver.run(context, {
      ...settings,
      seed,
      random: new Random(seed),
      secondsLeft,
      warn,
      plain: part.plain,
    });
  }

  private retire(isDone: (slot: Slot) => boolean): void {
    for (const slot of this.slots) if (isDone(slot)) slot.running?.return(undefined);
    this.slots = this.slots.filter((slot) => !isDone(slot));
  }
}

function weightOf({ part, subsolver, priority: { share, patience }, ticks, ticksAtLastGain }: Slot): number {
  const freshness = 1 - (ticks - ticksAtLastGain) / (ticks + patience);
  return share * urgency(part, subsolver, ticks) * Math.max(freshness, PARAMETERS.leastFreshness);
}
