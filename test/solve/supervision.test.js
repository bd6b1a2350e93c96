import { getEventListeners } from "node:events";
import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { curve, generate, readInstance, solve, stress } from "../../dist/index.js";
import { startThread } from "../../dist/platform/threads.js";

const karate = await readInstance("examples/karate.json");
const hard = generate("random", { vertices: 2000, degree: 8, threshold: "majority" });
const ENDLESS = {
  solve: (options) => solve(hard, { timeLimit: Infinity, threads: 1, ...options }),
  curve: (options) => curve(hard, { timeLimit: Infinity, threads: 1, ...options }),
  stress: (options) => stress(karate, { seeds: ["0"] }, { trials: 1e12, ...options }),
};
const failLater = async () => {
  await sleep(20);
  throw new Error("the database is down");
};

test.each(Object.keys(ENDLESS))("an onProgress that rejects stops %s, which rejects too", (name) =>
  expect(ENDLESS[name]({ onProgress: failLater })).rejects.toThrow("the database is down"),
);

test.each(["onProgress", "certificate"])("a %s that rejects after the search has ended is awaited", (name) =>
  expect(solve(karate, { timeLimit: 0, [name]: failLater })).rejects.toThrow("the database is down"),
);

test("thirty computations share one listener on their signal, all stop, and leave none", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const running = [...Array(28).fill("stress"), "solve", "curve"].map((name) => ENDLESS[name]({ signal }));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  controller.abort();
  expect((await Promise.all(running)).map(({ stopReason }) => stopReason)).toEqual(Array(30).fill("interrupted"));
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});

test.each([{ signal: new AbortController() }, { onProgress: "log" }])("%j is refused", (options) =>
  expect(solve(karate, options)).rejects.toThrow(`${Object.keys(options)} must be`),
);

test.skipIf(!existsSync("/proc/self/fd"))(
  "a thread that is ended while it loads modules leaves no file open",
  async () => {
    const library = new URL("../../dist/index.js", import.meta.url);
    const script = `import { parentPort } from "node:worker_threads"; import("${library}"); parentPort.postMessage(0);`;
    for (let wait = 0; wait < 100; wait += 10) {
      const { promise, listener } = firstMessage();
      const thread = startThread(listener, new URL(`data:text/javascript,${encodeURIComponent(script)}`));
      await promise;
      await sleep(wait);
      await thread.terminate();
    }
    const open = readdirSync("/proc/self/fd")
      .map((fd) => `/proc/self/fd/${fd}`)
      .filter(existsSync)
      .map((link) => readlinkSync(link));
    expect(open.filter((path) => path.endsWith(".js"))).toEqual([]);
  },
);

function firstMessage() {
  let listener;
  const promise = new Promise((onMessage, onError) => {
    listener = { onMessage, onError, onExit() {} };
  });
  return { promise, listener };
}
