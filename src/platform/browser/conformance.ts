// The browser's bundle takes each file of this folder in place of its namesake in `platform`. These lines fail to
// compile unless each file exports all that its namesake does.
type StandsIn<Topic, Own extends Topic> = Own;

export type Topics = [
  StandsIn<typeof import("../bytes.js"), typeof import("./bytes.js")>,
  StandsIn<typeof import("../files.js"), typeof import("./files.js")>,
  StandsIn<typeof import("../glpk.js"), typeof import("./glpk.js")>,
  StandsIn<typeof import("../highs.js"), typeof import("./highs.js")>,
  StandsIn<typeof import("../spreadsheets.js"), typeof import("./spreadsheets.js")>,
  StandsIn<typeof import("../threads.js"), typeof import("./threads.js")>,
];
