// The scheduling itself, with made-up subsolvers that only count their turns.
import { describe, expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { assess, payingInFull } from "../../src/instance/spread/assess.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { Scheduler } from "../../src/solver/portfolio/scheduler.js";
import { shared, usefulThreads } from "../../src/solver/portfolio/sharing.js";
import { IDLE, runToEnd } from "../../src/solver/subsolver/subsolver.js";
import { targetset } from "../cli/command.js";
import { taskOf } from "../support/milp.js";

const SLICE = 1e7;

/** A pair whose ends each need all of `worth`. Paying both leaves a gap of twice that. */
const pair = (worth, conditions) =>
  taskOf("otvw", { directed: false, edges: [[0, 1, worth]], thresholds: [worth, worth] }, conditions);

function planOf(tasks) {
  const parts = tasks.map((task, id) => ({
    id,
    task,
    vertices: Int32Array.of(0, 1),
    known: [
      {
        kind: "solution",
        payments: assess(
          task,
          payingInFull(task, () => true),
        ).payments,
        method: "start",
      },
    ],
  }));
  return { task: tasks[0], base: [0n, 0n], parts, methods: [] };
}

/** A row whose subsolver calls `onTurn` and takes one slice each time, for `lifetime` turns. */
function row(name, { onTurn, lifetime = Infinity, role = "bound", supports = ["otvw"], needs, ...entries } = {}) {
  function* run(context, { team, log }) {
    for (let turn = 0; turn < lifetime; turn++) {
      log.push({ name, thread: team.thread, task: context.task });
      yield onTurn?.(context, turn) ?? SLICE;
    }
  }
  return { subsolver: { name, role, supports, needs, run }, share: 1, patience: 1e30, ...entries };
}

/** Gives each of the threads that `isAwake` a slice in turn, and passes their messages on. Returns the turns. */
async function simulate(table, { tasks = [pair(1000n)], threads = 1, rounds = 400, isAwake = () => true } = {}) {
  const log = [];
  const messages = [];
  const schedulers = Array.from({ length: threads }, (_, thread) => {
    const send = (message) => {
      messages.push(message);
      for (const [other, scheduler] of schedulers.entries()) if (other !== thread) scheduler.take(message);
    };
    const settings = { ...settingsOf({ threads }), log };
    return new Scheduler(planOf(tasks), {
      thread,
      settings,
      table,
      send,
      secondsLeft: () => 1,
      solve: () => undefined,
    });
  });
  for (let round = 0; round < rounds; round++) {
    for (const [thread, scheduler] of schedulers.entries())
      if (isAwake(thread, round)) await runToEnd(scheduler.runSlice());
  }
  const of = (name) => log.filter((turn) => turn.name === name);
  return {
    log,
    messages,
    turns: (name) => of(name).length,
    threadsOf: (name) => [...new Set(of(name).map(({ thread }) => thread))],
  };
}

describe("one thread's time goes", () => {
  test("by the table's shares", async () => {
    const { turns } = await simulate([row("small"), row("large", { share: 3 })]);
    expect(turns("large") / turns("small")).toBeCloseTo(3, 0);
  });

  test("by the parts' gaps", async () => {
    const tasks = [pair(100n), pair(400n)];
    const { log } = await simulate([row("only")], { tasks });
    expect(log.filter(({ task }) => task === tasks[1]).length / log.length).toBeCloseTo(0.8, 1);
  });

  test("to the subsolver that gains, though the other is never starved", async () => {
    const patience = 3 * SLICE;
    const gaining = row("gaining", {
      patience,
      onTurn: (context, turn) => context.incumbent.prove(BigInt(turn + 1), "gaining"),
    });
    const { turns } = await simulate([gaining, row("stuck", { patience })]);
    expect(turns("gaining")).toBeGreaterThan(5 * turns("stuck"));
    expect(turns("stuck")).toBeGreaterThan(15);
  });

  test("to a proof that is in sight, and not to one that is far away", async () => {
    const expecting = (outlook) => (context) => void Object.assign(context, { outlook });
    const { turns } = await simulate([
      row("near", { onTurn: expecting(1e9) }),
      row("far", { onTurn: expecting(1e15) }),
      row("blind"),
    ]);
    expect(turns("near")).toBeGreaterThan(20 * turns("blind"));
    expect(Math.abs(turns("far") - turns("blind"))).toBeLessThanOrEqual(1);
  });

  test("to a delayed subsolver only after its delay", async () => {
    const { log } = await simulate([row("late", { delay: 20 * SLICE }), row("prompt")]);
    expect(log.findIndex(({ name }) => name === "late")).toBeGreaterThanOrEqual(19);
    expect(log.findIndex(({ name }) => name === "late")).toBeLessThanOrEqual(22);
  });

  test("to an idle subsolver only after an improvement", async () => {
    const prover = row("prover", {
      onTurn: (context, turn) => void (turn % 100 === 50 && context.incumbent.prove(BigInt(turn), "prover")),
    });
    expect((await simulate([row("waiting", { onTurn: () => IDLE }), prover])).turns("waiting")).toBe(5);
  });

  test("only to subsolvers that have opted in to all of the task, and that the table wants there", async () => {
    const table = [
      row("unaware"),
      row("aware", { supports: ["otvw", "deadline", "budget"] }),
      row("needy", { supports: ["otvw", "deadline", "budget"], needs: ["budget"] }),
      row("unwanted", { supports: ["otvw", "deadline"], where: ({ size }) => size > 2 }),
    ];
    const { log } = await simulate(table, { tasks: [pair(10n, { maxRounds: 1 })], rounds: 10 });
    expect([...new Set(log.map(({ name }) => name))]).toEqual(["aware"]);
  });

  test("to the others once a subsolver has failed", async () => {
    const failing = row("failing", { onTurn: () => Array(-1) });
    const { turns, messages } = await simulate([failing, row("sound")], { rounds: 10 });
    expect([turns("failing"), turns("sound")]).toEqual([1, 9]);
    expect(messages).toEqual([{ kind: "failure", message: expect.stringMatching(/^failing: /) }]);
  });
});

describe("several threads", () => {
  const bounds = ["a", "b", "c"].map((name) => row(name));
  const search = row("search", { isShared: true });
  const heuristic = row("heuristic", { role: "heuristic", spare: 1 });

  test("each take a job of their own, share the shared ones, and fill the rest with spare work", async () => {
    const { threadsOf } = await simulate([heuristic, search, ...bounds], { threads: 8, rounds: 20 });
    const own = ["a", "b", "c"].flatMap(threadsOf);
    expect([own.length, new Set(own).size]).toEqual([3, 3]);
    expect(threadsOf("search")).toHaveLength(8);
    expect(threadsOf("heuristic").toSorted()).toEqual(
      [0, 1, 2, 3, 4, 5, 6, 7].filter((thread) => !own.includes(thread)),
    );
  });

  test("take up spare work when their own jobs end", async () => {
    const { log, threadsOf } = await simulate([heuristic, row("short", { lifetime: 5 })], { threads: 2, rounds: 20 });
    expect(threadsOf("heuristic")).toEqual([0, 1]);
    expect(log.filter(({ thread }) => thread === 1).findIndex(({ name }) => name === "heuristic")).toBe(5);
  });

  test("take the jobs that a busy thread has not started, and no job runs twice", async () => {
    const table = [
      row("brief", { role: "heuristic", lifetime: 1 }),
      ...["a", "b", "c"].map((name) => row(name, { lifetime: 10 })),
    ];
    const isAwake = (thread, round) => thread === 0 || round === 0 || round > 30;
    const { turns, threadsOf } = await simulate(table, { threads: 2, rounds: 60, isAwake });
    expect(["a", "b", "c"].map(threadsOf)).toEqual([[1], [0], [0]]);
    expect(["a", "b", "c"].map(turns)).toEqual([10, 10, 10]);
  });
});

describe("a part whose search is complete on rounded numbers", () => {
  const complete = (entries) =>
    row("complete", {
      lifetime: 3,
      onTurn: (context, turn) => void Object.assign(context, { isComplete: turn === 2 }),
      ...entries,
    });
  const other = row("other", { role: "heuristic" });

  test("is exhausted on every thread if no job refines", async () => {
    expect((await simulate([complete(), other], { threads: 2 })).turns("other")).toBeLessThanOrEqual(4);
  });

  test("stays open until a refining job is complete too", async () => {
    const refiner = row("refiner", {
      refines: true,
      lifetime: 50,
      onTurn: (context) => void Object.assign(context, { isComplete: true }),
    });
    const { turns } = await simulate([complete(), other, refiner]);
    expect(turns("refiner")).toBe(50);
    expect(Math.abs(turns("other") - 50)).toBeLessThanOrEqual(2);
  });

  test("gives a hairline gap to the refining job alone, and only for a while", async () => {
    const close = complete({
      onTurn: (context) => void Object.assign(context, { isComplete: true }).incumbent.prove(1_999_999n, "complete"),
    });
    const { turns } = await simulate([close, other, row("refiner", { refines: true })], { tasks: [pair(1_000_000n)] });
    expect(turns("other")).toBe(0);
    expect(turns("refiner")).toBeGreaterThan(50);
    expect(turns("refiner")).toBeLessThan(200);
  });
});

describe("a solve", () => {
  test("says where its time went, and who found what", async () => {
    const instance = generate("small-world", { vertices: 40, maxWeight: 5, seed: 3 });
    const { status, statistics } = await solve(instance, { problem: "otvw", threads: 2 });
    expect(status).toBe("optimal");
    const total = (field) => statistics.reduce((sum, entry) => sum + entry[field], 0);
    expect(Math.min(total("solutions"), total("bounds"), total("seconds"))).toBeGreaterThan(0);
    expect(statistics.map(({ name }) => name)).toEqual(expect.arrayContaining(["presolve", "hub search"]));
  });

  test("prints that with --stats, and keeps it out of the JSON's stream", async () => {
    const table = /^subsolver +seconds +threads +solutions +bounds\n(.+\n)*presolve +\d/m;
    expect((await targetset("solve", "examples/karate.json", "--stats")).stdout).toMatch(table);
    const { stdout, stderr } = await targetset("solve", "examples/karate.json", "--stats", "--json");
    expect(stderr).toMatch(table);
    expect(JSON.parse(stdout).statistics[0]).toHaveProperty("name");
  });

  test("starts threads beyond the cores only on a small network", () => {
    const networkOf = (arcs) => ({ size: arcs / 10, in: { vertex: { length: arcs } } });
    expect(usefulThreads(8, networkOf(1e4))).toBe(8);
    expect(usefulThreads(64, networkOf(2e7))).toBeLessThanOrEqual(2);
    expect(usefulThreads(1, networkOf(2e7))).toBe(1);
  });

  test("shares a plan's long arrays between threads, and keeps an undirected network's one list of arcs", () => {
    const { network } = generate("grid", { rows: 100 });
    const copy = structuredClone(shared({ network })).network;
    expect(copy.in).toBe(copy.out);
    expect(copy.out.vertex.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(copy.out.weight.every((weight, a) => weight === network.out.weight[a])).toBe(true);
  });
});
