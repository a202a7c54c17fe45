import { execFile } from "node:child_process";
import { delimiter, isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import { debugError } from "../../model/debug-log.ts";

/** The pinned checker's classes are compiled for this release. */
export const OLDEST_JAVA = 11;

/** Enough for Java and for version managers' shims. No token, key, proxy or JVM option passes. */
const HARMLESS_VARIABLE = /^(PATH|HOME|JAVA_HOME|TMPDIR|TE?MP|LANG|LC_\w+|SYSTEMROOT|WINDIR)$/i;

export function javaEnvironment(): NodeJS.ProcessEnv {
  const variables = Object.entries(process.env);
  return Object.fromEntries(variables.filter(([name]) => HARMLESS_VARIABLE.test(name)));
}

/** The first Java that is new enough: that of JAVA_HOME, then those on the PATH. */
export async function findJava(): Promise<string | undefined> {
  const { JAVA_HOME, PATH = "" } = process.env;
  const folders = [JAVA_HOME ? join(JAVA_HOME, "bin") : "", ...PATH.split(delimiter)];
  for (const folder of new Set(folders.filter((each) => isAbsolute(each)))) {
    const java = join(folder, process.platform === "win32" ? "java.exe" : "java");
    if ((await releaseOf(java)) >= OLDEST_JAVA) return java;
  }
  return undefined;
}

/** 0 if it does not run. Java 8 and older call themselves 1.x, and so give 1. */
async function releaseOf(java: string): Promise<number> {
  try {
    const options = { env: javaEnvironment(), timeout: 30_000 };
    const { stderr } = await promisify(execFile)(java, ["-version"], options);
    return Number(/version "(\d+)/.exec(stderr)?.[1] ?? 0);
  } catch (error) {
    debugError("Java could not be run", error);
    return 0;
  }
}
