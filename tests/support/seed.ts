import fc from "fast-check";

fc.configureGlobal({ seed: 508, numRuns: 200 });
