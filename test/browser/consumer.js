// A user's program, which the tests bundle against the packed package.
import { UndirectedGraph } from "graphology";
import karateClub from "graphology-generators/social/karate-club.js";
import * as library from "target-set-solver";

globalThis.library = library;
globalThis.karate = library.fromGraphology(karateClub(UndirectedGraph), { threshold: "majority" });
