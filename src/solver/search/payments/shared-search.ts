import type { Work } from "../../../util/work.js";
import type { Team } from "../../subsolver/team.js";
import { type Enumeration, type Question, type Share, WHOLE_TREE } from "./enumeration.js";
import { Outcome } from "./tree.js";

const PARAMETERS = {
  /**
   * The tree is shared out at the first depth that has `least` candidates for each thread, in at most `most` jobs for
   * each thread.
   */
  jobs: { least: 20, most: 64 },
  /**
   * The most candidates in a batch. A job's candidates can form groups within a batch, so batches are as large as still
   * leaves `least` batches.
   */
  maxBatch: 8,
  maxDepth: 8,
  ticksPerYield: 1e6,
} as const;

/**
 * A message that a thread has started one job of a shared tree, or with `ticks`, that it has refuted the job. Without
 * `job`, the message is about the whole tree.
 */
export interface JobNews extends Question {
  readonly job?: number;
  readonly ticks?: number;
}

/** What is known of the jobs of one question. */
interface Ledger extends Question {
  readonly started: Set<number>;
  /** The refuted jobs, with the ticks that each took. */
  readonly refuted: Map<number, number>;
}

/**
 * Answers questions together with the other threads. The branches at one depth of the tree are dealt into jobs, which
 * are the same on every thread, and the threads tell each other which jobs they have started and refuted. Each thread
 * takes its own jobs first, then jobs that nobody has started (work stealing), and at last jobs that others are still
 * busy with. So no thread ever waits for another, and a message that is late or lost costs only time.
 */
export class SharedSearch {
  private ledgers: Ledger[] = [];
  /** The ticks of the present job. */
  private ownTicks = 0;

  constructor(
    private readonly enumeration: Enumeration,
    private readonly team: Team<JobNews>,
    /** Told of each question that any thread has refuted, with the ticks that all have spent on it. */
    private readonly onRefuted: (question: Question, ticks: number) => void = () => {},
  ) {}

  /** Of the questions that some thread is working on and that are still of use, the one with the highest limit. */
  openQuestion(isOfUse: (question: Question) => boolean): Question | undefined {
    for (const news of this.team.receive()) this.note(news);
    this.ledgers = this.ledgers.filter(isOfUse);
    return this.ledgers.reduce<Ledger | undefined>(
      (best, own) => (best && best.limit >= own.limit ? best : own),
      undefined,
    );
  }

  /** What all threads are known to have spent on a question. */
  ticksOf(question: Question): number {
    let ticks = this.ownTicks;
    for (const own of this.ledgerOf(question).refuted.values()) ticks += own;
    return ticks;
  }

  *answer(question: Question): Work<Outcome.Found | Outcome.Refuted> {
    const { threads, thread } = this.team;
    const ledger = this.ledgerOf(question);
    let share = WHOLE_TREE;
    this.ownTicks = 0;
    // A job that owns no batch searches nothing, and so only counts the candidates.
    for (let depth = 0; threads > 1 && depth <= PARAMETERS.maxDepth; depth++) {
      if (yield* this.finds(ledger, { depth, batch: 1, job: -1, jobs: 1 })) return Outcome.Found;
      const count = this.enumeration.sharedBatches;
      const { least, most } = PARAMETERS.jobs;
      const batch = Math.max(1, Math.min(PARAMETERS.maxBatch, Math.floor(count / (least * threads))));
      share = { depth, batch, job: 0, jobs: Math.min(Math.ceil(count / batch), most * threads) };
      if (count === 0 || count >= least * threads) break;
    }
    const rank = (job: number): number => (ledger.started.has(job) ? 2 : Number(job % threads !== thread));
    for (;;) {
      const open = Array.from({ length: share.jobs }, (_, job) => job).filter((job) => !ledger.refuted.has(job));
      if (open.length === 0) {
        this.tell({ ...question, ticks: this.ticksOf(question) });
        return Outcome.Refuted;
      }
      // The largest jobs are near the end, among the cheap candidates, and should not be left to the last.
      const job = open.reduceRight((best, own) => (rank(own) < rank(best) ? own : best));
      this.tell({ ...question, job });
      if (yield* this.finds(ledger, { ...share, job })) return Outcome.Found;
      if (!ledger.refuted.has(job)) this.tell({ ...question, job, ticks: this.ownTicks });
      this.ownTicks = 0;
    }
  }

  /**
   * Runs one job until it finds a solution, or until this thread or another has refuted the job. Returns whether it
   * found a solution.
   */
  private *finds(ledger: Ledger, share: Share): Work<boolean> {
    const { enumeration } = this;
    const first = enumeration.ticks;
    let outcome = enumeration.start(ledger, share) ? Outcome.Found : Outcome.Paused;
    for (let before = first; outcome === Outcome.Paused && !ledger.refuted.has(share.job); before = enumeration.ticks) {
      outcome = enumeration.run(PARAMETERS.ticksPerYield);
      this.ownTicks = enumeration.ticks - first;
      yield enumeration.ticks - before;
    }
    return outcome === Outcome.Found;
  }

  private tell({ quota, limit, job, ticks }: JobNews): void {
    const news = { quota, limit, job, ticks };
    this.note(news);
    this.team.send(news);
  }

  private note(news: JobNews): void {
    if (news.job === undefined) {
      this.onRefuted(news, news.ticks ?? 0);
      return;
    }
    const { started, refuted } = this.ledgerOf(news);
    started.add(news.job);
    if (news.ticks !== undefined) refuted.set(news.job, news.ticks);
  }

  private ledgerOf({ quota, limit }: Question): Ledger {
    const known = this.ledgers.find((own) => own.quota === quota && own.limit === limit);
    if (known) return known;
    this.ledgers.push({ quota, limit, started: new Set(), refuted: new Map() });
    return this.ledgers[this.ledgers.length - 1];
  }
}
