import fc from "fast-check";
import { vi } from "vitest";

fc.configureGlobal({ seed: 508, numRuns: 200 });

// Vitest does this only as a test starts, which is too late for a file's imports and hooks.
vi.unstubAllEnvs();
