// Threads and the clock, from the platform that the library runs on.
export {
  type Channel,
  coreCount,
  nextTurn,
  now,
  parentChannel,
  startThread,
  type Thread,
  type ThreadListener,
} from "./node/threads.js";
