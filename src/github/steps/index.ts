import type { Step } from "../job.ts";
import { action } from "./action.ts";
import { comment } from "./comment.ts";
import { deploy } from "./deploy.ts";
import { discover } from "./discover.ts";
import { plan } from "./plan.ts";
import { publish } from "./publish.ts";
import { requestQueue, scheduleQueue } from "./queue.ts";
import { render } from "./render.ts";
import { scanShard } from "./scan.ts";
import { setUp } from "./set-up.ts";

/** The steps, by the names that the workflows call them. */
export const STEPS: Record<string, Step> = {
  plan,
  discover,
  scan: scanShard,
  publish,
  render,
  deploy,
  comment,
  "request-queue": requestQueue,
  "schedule-queue": scheduleQueue,
  "set-up": setUp,
  action,
};
