import { Heap } from "../../util/heap.js";
import { Random } from "../../util/random.js";
import { SubsolverContext } from "../subsolver/context.js";
import { PlainVersion } from "../subsolver/plain-version.js";
import { type Plan, Postsolve } from "../subsolver/postsolve.js";
import { awaited, type Environment, IDLE, type Running } from "../subsolver/subsolver.js";
import { Exhaustion } from "./exhaustion.js";
import { deal, type Job, jobsOf } from "./jobs.js";
import { describeFailure, type FromWorker, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import type { Row } from "./table.js";
import { type Effort, promiseOf, type ScheduledPart, weightOf } from "./urgency.js";

const PARAMETERS = {
  /** A subsolver runs for at least this many ticks at a time, about ten milliseconds. */
  slice: 1e7,
  /** Its first slices are shorter, from this up, since code that is not yet compiled is slow and an easy task needs little. */
  firstSlice: 3e5,
  /** A plain version is told that this share of the time limit is gone, to leave time to adapt its last solution. */
  reserve: 0.06,
  /** Sets the threads' random streams apart. */
  seedStride: 1_000_003,
} as const;

/** What a scheduler works with. */
export interface Workplace {
  readonly thread: number;
  readonly settings: Settings;
  readonly table: readonly Row[];
  readonly send: (message: FromWorker) => void;
  readonly secondsLeft: () => number;
  /** For `Environment.solve`. */
  readonly solve: (random: Random) => Environment["solve"];
  /** Told before each slice which row's subsolver runs in it. */
  readonly onSlice?: (row: Row) => void;
}

/** A job that this thread has taken. */
interface Slot extends Effort {
  readonly index: number;
  readonly job: Job;
  /** Whether it is this thread's own work, and no copy of what other threads run too. */
  readonly isOwn: boolean;
  /** What the job's copies on other threads have sent. */
  readonly inbox: unknown[];
  running?: Running;
  /** Ticks divided by the weight at the time. The slot that is furthest behind runs next. */
  pass: number;
  /** What is left of its delay. */
  waiting: number;
}

/**
 * One thread's part of a solve: stride scheduling in deterministic time, so that a lone thread always does the same things
 * in the same order. The thread begins with the jobs that were dealt to it and those that all share. Whenever none of its own
 * is ready, it takes a job that no thread has started (work stealing), or failing that runs copies of the spare work.
 */
export class Scheduler {
  private readonly parts = new Map<number, ScheduledPart>();
  private readonly jobs: Job[] = [];
  private readonly home: Int32Array;
  private readonly exhaustion: Exhaustion;
  /** By job: whether some thread is known to have started or stolen it, and whether this thread ever took it. */
  private readonly isTaken: Uint8Array;
  private readonly wasHere: Uint8Array;
  /** The jobs that could be stolen, which are those that share their first thread with another. The last goes first. */
  private readonly loot: number[];
  private hasSpareWork = false;
  private unannounced: number[] = [];
  /** By job. A slot is taken out when it ends, which frees its memory. */
  private readonly slots: (Slot | undefined)[] = [];
  /** The slots that can run, by their pass, and how many of those are this thread's own. */
  private readonly ready: Heap;
  private ownReady = 0;
  /** The pass of the slot that ran last. A slot that joins later starts from there. */
  private clock = 0;
  /** The slots that wait for an improvement of a part, or of its plain version. */
  private readonly idle = new Map<ScheduledPart, Slot[]>();
  /** How many improvements this thread has made. */
  private improvements = 0;
  private running: string | undefined;

  constructor(
    plan: Plan,
    private readonly workplace: Workplace,
  ) {
    const { thread, settings, send } = workplace;
    this.enrol(this.postsolveOf(plan));
    const { jobs } = this;
    this.home = deal(jobs, settings.threads);
    this.exhaustion = new Exhaustion(jobs, send);
    this.isTaken = new Uint8Array(jobs.length);
    this.wasHere = new Uint8Array(jobs.length);
    this.ready = new Heap(jobs.length);
    const firstOf = new Map<number, number>();
    this.loot = [...jobs.keys()].filter((index) => {
      const home = this.home[index];
      if (!firstOf.has(home)) firstOf.set(home, index);
      return home >= 0 && home !== thread && firstOf.get(home) !== index;
    });
    // First turns go part by part, in the table's order.
    for (const [index, home] of this.home.entries()) {
      if (home === thread || home < 0) this.add(index, home === thread, index - jobs.length);
    }
  }

  take(message: ToWorker): void {
    if (message.kind === "complete") this.exhaustion.take(message);
    if (message.kind === "team") this.slots[message.job]?.inbox.push(message.message);
    if (message.kind === "taken") for (const index of message.jobs) this.yieldTo(message.thread, index);
    if (message.kind !== "improved" || message.part === undefined) return;
    if (this.parts.get(message.part)?.incumbent.take(message.improvement)) this.wake(message.part);
  }

  /** Runs the slot that is furthest behind for a while. Returns its ticks, or undefined if there was nothing to run. */
  *runSlice(): Running<number | undefined> {
    for (this.findWork(); this.ready.size > 0; this.findWork()) {
      const slot = this.slots[this.ready.pop()];
      if (!slot) continue;
      this.ownReady -= Number(slot.isOwn);
      this.clock = slot.pass;
      if (!this.hasWork(slot)) this.retire(slot);
      else if (slot.waiting > 0) {
        slot.waiting -= PARAMETERS.slice;
        slot.pass += PARAMETERS.slice / weightOf(slot);
        this.enqueue(slot);
      } else {
        try {
          return yield* this.advance(slot);
        } catch (error) {
          this.workplace.send({
            kind: "failure",
            message: `${slot.job.row.subsolver.name}: ${describeFailure(error)}`,
          });
          this.retire(slot);
          return 0;
        }
      }
    }
    return undefined;
  }

  /** Lets the subsolvers free what they hold outside the heap. */
  close(): void {
    for (const slot of this.slots) if (slot) this.retire(slot);
  }

  private postsolveOf(plan: Plan): Postsolve {
    return new Postsolve(plan, (part, improvement) => {
      this.improvements++;
      this.wake(part);
      this.workplace.send({ kind: "improved", part, improvement, subsolver: this.running });
    });
  }

  private enrol(postsolve: Postsolve, serves?: ScheduledPart): void {
    const { table, settings } = this.workplace;
    for (const [i, { id, task, hints = [], plain: plan }] of postsolve.plan.parts.entries()) {
      const plain = plan && new PlainVersion(task, this.postsolveOf(plan));
      const part = { id, incumbent: postsolve.incumbents[i], serves, hints, promises: new Map(), plain };
      this.parts.set(id, part);
      if (!part.incumbent.solved || part.incumbent.certifying) this.jobs.push(...jobsOf(part, table, settings));
      if (plain) this.enrol(plain.postsolve, part);
    }
  }

  private add(index: number, isOwn: boolean, key: number = this.clock): void {
    const job = this.jobs[index];
    const { row, part, scaled, certifies } = job;
    const context = new SubsolverContext(part.incumbent, row.subsolver.name, scaled, certifies);
    const isSpare = !isOwn && !row.isShared;
    const [share, waiting] = isSpare ? [row.spare as number, 0] : [job.share, job.delay];
    const slot = {
      index,
      job,
      context,
      isOwn,
      share,
      inbox: [],
      ticks: 0,
      ticksAtLastGain: 0,
      pass: this.clock,
      waiting,
    };
    this.slots[index] = slot;
    this.wasHere[index] = 1;
    this.enqueue(slot, key);
  }

  private enqueue(slot: Slot, key: number = slot.pass): void {
    this.ready.set(slot.index, key);
    this.ownReady += Number(slot.isOwn);
  }

  private findWork(): void {
    const { loot, jobs } = this;
    while (this.ownReady === 0 && loot.length > 0) {
      const index = loot.pop() as number;
      if (this.isTaken[index] || this.wasHere[index]) continue;
      this.add(index, true);
      this.claim(index);
    }
    if (this.ownReady > 0 || this.hasSpareWork) return;
    this.hasSpareWork = true;
    for (const [index, { row }] of jobs.entries()) if (row.spare && !this.wasHere[index]) this.add(index, false);
  }

  private claim(index: number): void {
    if (!this.isTaken[index] && this.workplace.settings.threads > 1) this.unannounced.push(index);
    this.isTaken[index] = 1;
  }

  /** Another thread has taken a job. If both have, it stays with the thread that it was dealt to, or else with the lower. */
  private yieldTo(other: number, index: number): void {
    const { thread } = this.workplace;
    const slot = this.slots[index];
    const keeps =
      this.isTaken[index] && (this.home[index] === thread || (this.home[index] !== other && thread < other));
    this.isTaken[index] = 1;
    if (!slot?.isOwn || keeps) return;
    this.ownReady -= Number(this.ready.has(index));
    this.retire(slot);
  }

  private wake(id: number): void {
    const part = this.parts.get(id) as ScheduledPart;
    for (const slot of this.idle.get(part.serves ?? part)?.splice(0) ?? [])
      if (this.slots[slot.index]) this.enqueue(slot);
  }

  /** A job that certifies goes on when others have closed the gap, or given up. */
  private hasWork(slot: Slot): boolean {
    const { part, certifies } = slot.job;
    const { best, certified, infeasible } = part.incumbent;
    const isWanted = certifies ? best?.objective !== certified && !infeasible : this.isOpen(part);
    return isWanted && this.exhaustion.allows(slot.job, slot);
  }

  private isOpen({ id, incumbent, serves }: ScheduledPart): boolean {
    return (
      !incumbent.solved && !incumbent.infeasible && !this.exhaustion.isExhausted(id) && (!serves || this.isOpen(serves))
    );
  }

  private *advance(slot: Slot): Running<number> {
    const { job, context } = slot;
    const { part } = job;
    const { thread, send, onSlice } = this.workplace;
    const improvementsBefore = this.improvements;
    if (slot.isOwn) this.claim(slot.index);
    if (this.unannounced.length > 0) send({ kind: "taken", thread, jobs: this.unannounced.splice(0) });
    this.running = job.row.subsolver.name;
    onSlice?.(job.row);
    slot.running ??= yield* awaited(job.row.subsolver.run(context, this.environmentOf(slot)));
    const slice = Math.min(PARAMETERS.slice, PARAMETERS.firstSlice + slot.ticks);
    let [ticks, step] = [0, slot.running.next()];
    for (; !step.done && step.value !== IDLE; step = slot.running.next()) {
      if (typeof step.value === "number") ticks += step.value;
      else yield step.value;
      if (ticks >= slice || (part.incumbent.solved && !this.hasWork(slot))) break;
    }
    slot.ticks += ticks;
    if (this.improvements > improvementsBefore) slot.ticksAtLastGain = slot.ticks;
    part.promises.set(job.row.subsolver, step.done ? 0 : promiseOf(part, context.outlook, slot.ticks));
    slot.pass += ticks / weightOf(slot);
    if (context.isComplete && this.isOpen(part)) this.exhaustion.record(job, step.done === true);
    if (step.done) this.retire(slot);
    else if (step.value === IDLE)
      this.idle.set(part.serves ?? part, [...(this.idle.get(part.serves ?? part) ?? []), slot]);
    else this.enqueue(slot);
    return ticks;
  }

  private environmentOf({ index, job: { part }, inbox }: Slot): Environment {
    const { thread, settings, send, secondsLeft, solve } = this.workplace;
    const { threads, timeLimit } = settings;
    const seed = settings.seed + PARAMETERS.seedStride * thread;
    const random = new Random(seed);
    const reserve = part.serves && timeLimit < Infinity ? PARAMETERS.reserve * timeLimit : 0;
    return {
      ...settings,
      seed,
      random,
      secondsLeft: () => secondsLeft() - reserve,
      warn: (message) => send({ kind: "warning", message }),
      team: {
        threads,
        thread,
        send: (message) => threads > 1 && send({ kind: "team", job: index, message }),
        receive: () => inbox.splice(0),
      },
      plain: part.plain,
      hints: part.hints,
      solve: solve(random),
    };
  }

  private retire(slot: Slot): void {
    slot.running?.return(undefined);
    this.slots[slot.index] = undefined;
  }
}
