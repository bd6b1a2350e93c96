import { meets } from "../../instance/validity.js";
import { Heap } from "../../util/heap.js";
import { Random } from "../../util/random.js";
import { Assembly, type Plan } from "../subsolver/assembly.js";
import { SubsolverContext, scaleTask } from "../subsolver/context.js";
import { PlainVersion } from "../subsolver/plain-version.js";
import { IDLE, type Priority, type Running, type Subsolver } from "../subsolver/subsolver.js";
import { type Assignment, describeFailure, type Ending, type FromWorker, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import { subsolversFor } from "./registry.js";
import { promiseOf, type ScheduledPart, urgency } from "./urgency.js";

const PARAMETERS = {
  /** A subsolver runs for at least this many ticks at a time, about ten milliseconds. */
  slice: 1e7,
  /** Its first slices are shorter, from this up, since code that is not yet compiled is slow and an easy task needs little. */
  firstSlice: 3e5,
  /** However long a subsolver has gained nothing, it keeps this part of its share. */
  leastFreshness: 0.05,
  /** A plain version is told that this share of the time limit is gone, to leave time to adapt its last solution. */
  reserve: 0.06,
  /** Where a certificate is wanted, a method for bounds that cannot certify keeps this part of its share. */
  uncertified: 0.1,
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
  readonly index: number;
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
  scheduler.close();
  return "stopped";
}

/**
 * Stride scheduling in deterministic time, so that a single thread always does the same things in the same order.
 * Ticks go to large gaps, and to subsolvers that have gained lately.
 */
class Scheduler {
  private readonly parts = new Map<number, ScheduledPart>();
  private readonly settled = new Set<number>();
  /** A slot is taken out when it ends, which frees its memory. */
  private readonly slots: (Slot | undefined)[] = [];
  /** The slots that can run, by their pass. */
  private readonly ready: Heap;
  /** The slots that wait for a finding about a part, or about its plain version. */
  private readonly idle = new Map<ScheduledPart, Slot[]>();
  /** By part, what other threads have said about its shared tree and this one has not read. */
  private readonly jobNews = new Map<string, unknown[]>();
  /** How many findings this thread has made. */
  private findings = 0;

  constructor(
    plan: Plan,
    private readonly thread: number,
    private readonly settings: Settings,
    private readonly link: Link,
  ) {
    this.enrol(this.assemble(plan));
    this.ready = new Heap(this.slots.length);
    // First turns go part by part, in the registry's order.
    for (const index of this.slots.keys()) this.ready.set(index, index - this.slots.length);
  }

  take(message: ToWorker): void {
    if (message.kind === "settled") this.settled.add(message.part);
    if (message.kind === "jobs") this.jobNews.get(`${message.part} ${message.subsolver}`)?.push(message.news);
    if (message.kind !== "news" || message.part === undefined) return;
    if (this.parts.get(message.part)?.incumbent.take(message.finding)) this.wake(message.part);
  }

  /** Returns whether there was anything to run. */
  async runSlice(): Promise<boolean> {
    while (this.ready.size > 0) {
      const slot = this.slots[this.ready.pop()] as Slot;
      if (!this.hasWork(slot)) this.retire(slot);
      else if (slot.waiting > 0) {
        slot.waiting -= PARAMETERS.slice;
        slot.pass += PARAMETERS.slice / weightOf(slot);
        this.ready.set(slot.index, slot.pass);
      } else {
        await this.advance(slot).catch((error) => {
          this.link.send({ kind: "failure", message: `${slot.subsolver.name}: ${describeFailure(error)}` });
          this.retire(slot);
        });
        return true;
      }
    }
    return false;
  }

  /** Lets the subsolvers free what they hold outside the heap. */
  close(): void {
    for (const slot of this.slots) if (slot) this.retire(slot);
  }

  private wake(id: number): void {
    const part = this.parts.get(id) as ScheduledPart;
    for (const slot of this.idle.get(part.serves ?? part)?.splice(0) ?? []) this.ready.set(slot.index, slot.pass);
  }

  private assemble(plan: Plan): Assembly {
    return new Assembly(plan, (part, finding) => {
      this.findings++;
      this.wake(part);
      this.link.send({ kind: "news", part, finding });
    });
  }

  private enrol(assembly: Assembly, serves?: ScheduledPart): void {
    for (const [i, { id, task, starts, plain: plan }] of assembly.plan.parts.entries()) {
      const incumbent = assembly.incumbents[i];
      const part = {
        id,
        incumbent,
        serves,
        starts,
        promise: 0,
        plain: plan && new PlainVersion(task, this.assemble(plan)),
      };
      this.parts.set(id, part);
      const scaled = scaleTask(task);
      const subsolvers = subsolversFor(new SubsolverContext(incumbent, "", scaled), this.settings, this.thread);
      for (const subsolver of subsolvers) {
        const certifies = incumbent.certifying && subsolver.certifies !== undefined && meets(task, subsolver.certifies);
        const context = new SubsolverContext(incumbent, subsolver.name, scaled, certifies);
        const priority = subsolver.priority(context, this.settings);
        this.jobNews.set(`${id} ${subsolver.name}`, []);
        const waiting = priority.delay ?? 0;
        this.slots.push({
          index: this.slots.length,
          part,
          subsolver,
          context,
          priority,
          ticks: 0,
          ticksAtLastGain: 0,
          pass: 0,
          waiting,
        });
      }
      if (part.plain) this.enrol(part.plain.assembly, part);
    }
  }

  /** One that certifies goes on when others have closed the gap, or given up. */
  private hasWork({ part, context }: Slot): boolean {
    const { best, certified, infeasible } = part.incumbent;
    return context.certifies ? best?.objective !== certified && !infeasible : this.isOpen(part);
  }

  private isOpen({ id, incumbent, serves }: ScheduledPart): boolean {
    return !incumbent.solved && !incumbent.infeasible && !this.settled.has(id) && (!serves || this.isOpen(serves));
  }

  private async advance(slot: Slot): Promise<void> {
    const { part } = slot;
    const owner = part.serves ?? part;
    const findingsBefore = this.findings;
    slot.running ??= await this.start(slot);
    const slice = Math.min(PARAMETERS.slice, PARAMETERS.firstSlice + slot.ticks);
    let [ticks, step] = [0, slot.running.next()];
    for (; !step.done && step.value !== IDLE; step = slot.running.next()) {
      ticks += step.value;
      if (ticks >= slice || (part.incumbent.solved && !this.hasWork(slot))) break;
    }
    slot.ticks += ticks;
    if (this.findings > findingsBefore) slot.ticksAtLastGain = slot.ticks;
    if (slot.context.outlook < Infinity)
      part.promise = step.done ? 0 : promiseOf(part, slot.context.outlook, slot.ticks);
    slot.pass += ticks / weightOf(slot);
    if (step.done) this.retire(slot);
    else if (step.value === IDLE) this.idle.set(owner, [...(this.idle.get(owner) ?? []), slot]);
    else this.ready.set(slot.index, slot.pass);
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
      team: {
        threads: settings.threads,
        thread: this.thread,
        send: (news) =>
          settings.threads > 1 && link.send({ kind: "jobs", part: part.id, subsolver: subsolver.name, news }),
        receive: () => this.jobNews.get(`${part.id} ${subsolver.name}`)?.splice(0) ?? [],
      },
      plain: part.plain,
      starts: part.starts,
    });
  }

  private retire(slot: Slot): void {
    slot.running?.return(undefined);
    this.slots[slot.index] = undefined;
    this.jobNews.delete(`${slot.part.id} ${slot.subsolver.name}`);
  }
}

function weightOf({ part, subsolver, context, priority: { share, patience }, ticks, ticksAtLastGain }: Slot): number {
  const freshness = 1 - (ticks - ticksAtLastGain) / (ticks + patience);
  const promise = context.outlook < Infinity ? part.promise : 0;
  const isDetour = (part.serves ?? part).incumbent.certifying && !context.certifies && subsolver.role !== "heuristic";
  const favour = isDetour ? PARAMETERS.uncertified : 1;
  return favour * share * urgency(part, subsolver, ticks) * Math.max(freshness, promise, PARAMETERS.leastFreshness);
}
