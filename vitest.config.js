import { defineConfig } from "vitest/config";

const timeout = 120_000 * Number(process.env.TARGETSET_RUNS ?? 1);

export default defineConfig({
  test: { include: ["test/**/*.test.{js,ts}"], testTimeout: timeout, hookTimeout: 120_000, maxWorkers: "100%" },
});
