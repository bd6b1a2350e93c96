import { spawnSync } from "node:child_process";

/** An interpreter that has NetworkX, if there is one. */
export const python = ["/usr/bin/python3", "python3"].find(
  (name) => spawnSync(name, ["-c", "import networkx"]).status === 0,
);
