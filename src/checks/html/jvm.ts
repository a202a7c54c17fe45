import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { type AddressInfo, createServer } from "node:net";
import { dirname, join } from "node:path";
import { logged } from "../../model/debug-log.ts";
import { PACKAGE_ROOT } from "../../model/package.ts";
import { javaEnvironment } from "./java.ts";

const require = createRequire(import.meta.url);

const HOST = "127.0.0.1";

const FLAGS = [
  // A scan is too short for the optimising compiler or a parallel collector to earn their CPU.
  "-XX:TieredStopAtLevel=1",
  "-XX:+UseSerialGC",
  "-Xms128m",
  "-Xmx768m",
  "-XX:+ExitOnOutOfMemoryError",
  // Schema validation recurses deeply.
  "-Xss8m",
  // A killed JVM would leave this file behind.
  "-XX:-UsePerfData",
  `-Dnu.validator.servlet.bind-address=${HOST}`,
  // It fetches nothing, whoever asks.
  "-Dnu.validator.servlet.allowed-address-type=none",
  // Slow, and the language check does it already.
  "-Dnu.validator.checker.enableLangDetection=0",
];

/** One run of the Nu Html Checker's server. It ends when our process does. */
export class Jvm {
  readonly origin: string;
  readonly ready: Promise<void>;
  running = true;
  private readonly supervisor: ChildProcessWithoutNullStreams;
  private readonly ended: Promise<unknown>;

  constructor(java: string, port: number) {
    const jar: string = require("vnu-jar");
    const command = [java, ...FLAGS, "-cp", jar, "nu.validator.servlet.Main", String(port)];
    this.origin = `http://${HOST}:${port}`;
    this.supervisor = spawn(
      process.execPath,
      [join(PACKAGE_ROOT, "dist", "exit-with-parent.main.js"), ...command],
      // It would read message filters from the working folder.
      { cwd: dirname(jar), env: javaEnvironment(), windowsHide: true },
    );
    this.supervisor.stdin.on("error", () => undefined);
    this.ended = once(this.supervisor, "exit")
      .catch(logged("Java failed"))
      .finally(() => {
        this.running = false;
      });
    this.ready = this.untilListening();
    this.ready.catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.running = false;
    this.supervisor.stdin.destroy();
    await this.ended;
  }

  private untilListening(): Promise<void> {
    return new Promise((resolve, reject) => {
      let log = "";
      const read = (chunk: Buffer): void => {
        log = log.slice(-2000) + chunk;
        if (log.includes("Checker service started")) resolve();
      };
      this.supervisor.stdout.on("data", read);
      this.supervisor.stderr.on("data", read);
      this.ended.then(() => {
        const cause = /^.*(Exception|Error).*/m.exec(log)?.[0] ?? "Java ended early";
        reject(new Error(`The HTML checker did not start: ${cause}`));
      });
    });
  }
}

/** The checker accepts port 0, but never says which port it was given. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
