import type { Step } from "../job.ts";

/**
 * The steps, by the names that the workflows call them. Each is loaded only when it runs, since a
 * job installs only the packages of its own.
 */
export const STEPS: Record<string, Step> = {
  plan: async (job) => (await import("./plan.ts")).plan(job),
  discover: async (job) => (await import("./discover.ts")).discover(job),
  scan: async (job) => (await import("./scan.ts")).scanShard(job),
  publish: async (job) => (await import("./publish.ts")).publish(job),
  render: async (job) => (await import("./render.ts")).render(job),
  deploy: async (job) => (await import("./deploy.ts")).deploy(job),
  comment: async (job) => (await import("./comment.ts")).comment(job),
  answers: async (job) => (await import("./answers.ts")).answers(job),
  answered: async (job) => (await import("./answered.ts")).answered(job),
  "request-queue": async (job) => (await import("./queue.ts")).requestQueue(job),
  "schedule-queue": async (job) => (await import("./queue.ts")).scheduleQueue(job),
  "set-up": async (job) => (await import("./set-up.ts")).setUp(job),
  prune: async (job) => (await import("./prune.ts")).prune(job),
  action: async (job) => (await import("./action.ts")).action(job),
};
