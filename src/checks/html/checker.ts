import { type IncomingMessage, request } from "node:http";
import { json } from "node:stream/consumers";
import pLimit from "p-limit";
import { z } from "zod";
import { Deadline } from "../../browser/deadline.ts";
import { logged } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import type { PageSource } from "../validation/page-source.ts";
import { freePort, Jvm } from "./jvm.ts";

const START_MS = 120_000;
/** The largest page takes a few seconds, so a checker that is silent for this long has hung. */
const ANSWER_MS = 30_000;

const Message = z.object({
  type: z.string(),
  subType: z.string().optional(),
  message: z.string().default(""),
  firstLine: z.int().optional(),
  firstColumn: z.int().optional(),
  lastLine: z.int().optional(),
  lastColumn: z.int().optional(),
});
export type Message = z.infer<typeof Message>;

const Answer = z.object({ messages: z.array(Message) });

/** The Nu Html Checker: one JVM, started at once, and replaced if it dies or hangs. */
export class Checker {
  private readonly java: string;
  /** One page at a time, so that a page that breaks the JVM takes no other with it. */
  private readonly inTurn = pLimit(1);
  private jvm: Jvm | undefined;
  private closed = false;

  constructor(java: string) {
    this.java = java;
    // If this fails, the first page tries again, and reports the cause.
    this.inTurn(() => this.started()).catch(logged("the HTML checker did not start"));
  }

  check(page: PageSource): Promise<Message[]> {
    return this.inTurn(async () => {
      const jvm = await this.started();
      try {
        return await new Deadline(ANSWER_MS).race(post(jvm.origin, page));
      } catch (error) {
        await jvm.stop();
        throw new Error(`The HTML checker gave no answer: ${messageOf(error)}`, { cause: error });
      }
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.jvm?.stop();
  }

  private async started(): Promise<Jvm> {
    if (this.jvm?.running) return this.jvm;
    const port = await freePort();
    if (this.closed) throw new Error("The scan has ended.");
    const jvm = new Jvm(this.java, port);
    this.jvm = jvm;
    try {
      await new Deadline(START_MS).race(jvm.ready);
      return jvm;
    } catch (error) {
      await jvm.stop();
      throw error;
    }
  }
}

/** With an agent of its own: no proxy of the environment's, and no connection left open. */
async function post(origin: string, { source, isXml }: PageSource): Promise<Message[]> {
  const type = isXml ? "application/xhtml+xml" : "text/html";
  const headers = { "content-type": `${type}; charset=utf-8`, "user-agent": "a11y-quorum" };
  const sent = request(`${origin}/?out=json&level=error`, {
    method: "POST",
    headers,
    agent: false,
  });
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    sent.on("response", resolve).on("error", reject).end(source.text);
  });
  return Answer.parse(await json(response)).messages;
}
