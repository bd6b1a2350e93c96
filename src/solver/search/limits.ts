const PARAMETERS = {
  /** Each search should take this many times as long as the one before. */
  growth: 6,
  /** The last one comes at once if it should take no more than this many times as long. */
  lastGrowth: 40,
  /** A stride is at most this share of the last limit. */
  maxStride: 1 / 16,
  /** A search of fewer ticks says little about the next. */
  minTicks: 1e4,
} as const;

/** The limits of iterative deepening. A search's work is taken to grow exponentially with its limit. */
export class Limits {
  /** The limits that have been refuted, which rise, and the ticks that each took. */
  private readonly history: { limit: number; ticks: number }[] = [];

  /** Limits closer together than `unit` differ little. */
  constructor(private readonly unit: number) {}

  get refuted(): number {
    return this.history.at(-1)?.limit ?? -1;
  }

  record(limit: number, ticks: number): void {
    if (limit > this.refuted) this.history.push({ limit, ticks: Math.max(ticks, PARAMETERS.minTicks) });
  }

  /** The next limit, up to `last`. */
  next(last: number): number {
    const { refuted, rate } = this;
    const longest = Math.max(this.unit, PARAMETERS.maxStride * last);
    const isNear = last - refuted <= Math.min(2 * longest, Math.log(PARAMETERS.lastGrowth) / rate);
    const stride = Math.min(longest, Math.log(PARAMETERS.growth) / rate);
    return isNear ? last : Math.min(last, refuted + Math.max(1, Math.round(stride)));
  }

  /** The ticks that are expected until `last` is refuted, when the search with this limit has taken so many. */
  outlook(limit: number, ticks: number, last: number): number {
    const rate = Math.max(this.rate, this.rateUpTo(limit, ticks));
    const present = Math.max(
      2 * ticks,
      (this.history.at(-1)?.ticks ?? 0) * Math.exp(this.rate * (limit - this.refuted)),
    );
    return this.rate > 0 ? present * Math.exp(rate * (last - limit)) - ticks : Infinity;
  }

  /** The logarithm of the work's growth for each unit of the limit. */
  private get rate(): number {
    const latest = this.history.at(-1);
    return latest ? this.rateUpTo(latest.limit, latest.ticks) : 0;
  }

  /** Prices in steps make the work rise in steps, so the rate is taken from a search that was several times shorter. */
  private rateUpTo(limit: number, ticks: number): number {
    const earlier = this.history.findLast((own) => own.ticks * PARAMETERS.growth <= ticks && own.limit < limit);
    return earlier ? Math.log(ticks / earlier.ticks) / (limit - earlier.limit) : 0;
  }
}
