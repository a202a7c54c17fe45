// Runs a command for as long as standard input stays open. The system closes that pipe however
// our process ends, even by SIGKILL, whereas the checker's server would run on for ever.
import { spawn } from "node:child_process";

const [command = "", ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: ["ignore", "inherit", "inherit"], windowsHide: true });
const stop = (): void => void child.kill("SIGKILL");

child.on("exit", (code) => process.exit(code ?? 1));
process.stdin.on("close", stop).resume();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, stop);
