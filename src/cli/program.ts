import { Command, InvalidArgumentError, Option } from "commander";
import { startVerboseLog } from "../github/log.ts";
import { VERSION } from "../model/package.ts";
import {
  CHECK_IDS,
  DEFAULT_CHECKS,
  ENGINE_IDS,
  EXPORTS,
  SEVERITIES,
  type Severity,
} from "../model/vocabulary.ts";
import { parseAllowedHost } from "../request/allow-host.ts";

const DEFAULT_OUT = "a11y-report";
const MAX_PAGE_TIMEOUT = 3600;

/** Each command loads its code only when it runs, so that `parse` and `--help` answer at once. */
export function program(): Command {
  const root = new Command("a11y-quorum")
    .description(
      "Audits web pages with up to five accessibility engines, and merges what they find.",
    )
    .version(VERSION)
    .showHelpAfterError("Add --help to see the usage.")
    .hook("preAction", (_, command) => startVerboseLog(command.opts().verbose))
    .exitOverride();

  root
    .command("scan")
    .description("scan pages, and write the report in every format")
    .argument("[targets...]", "URLs, folders of HTML files, or single HTML and PDF files")
    .option("--out <dir>", "where the report goes", DEFAULT_OUT)
    .option(
      "--issue <file>",
      "a GitHub event or issue as JSON, or text with the title on its first line",
    )
    .option("--urls <file>", "a list of URLs: text, CSV, TSV, a sitemap or a feed")
    .option("--engines <list>", `${ENGINE_IDS.join(",")} or all; axe always runs (default: all)`)
    .option(
      "--checks <list>",
      `${CHECK_IDS.join(",")}, all or none (default: ${DEFAULT_CHECKS.join(",")})`,
    )
    .option("--level <level>", "A, AA or AAA (default: AA)")
    .option("--viewports <list>", "desktop,mobile (default: desktop)")
    .option("--pages <n>", "find this many pages, from a sitemap or by following links")
    .option("--documents <n>", "check this many of the site's linked PDFs, the most linked first")
    .addOption(
      repeatable("--only <glob>", "keep only such paths of a folder, or of the pages found"),
    )
    .addOption(repeatable("--skip <glob>", "leave out such paths"))
    .addOption(repeatable("--exclude <selector>", "leave this part of each page out"))
    .option("--wait-for <selector>", "audit a page only once this is there")
    .option(
      "--wcag <version>",
      "2.0, 2.1 or 2.2; later criteria become best practices (default: 2.2)",
    )
    .option("--profile <name>", "sign in with this profile of the settings")
    .addOption(repeatable("--journey <name>", "take this journey of the settings"))
    .option(
      "--site-url <url>",
      "the real address of the folder or preview, under which it is reported",
    )
    .addOption(format())
    .option("--baseline <file>", "an earlier report.json, to tell what is new and what is fixed")
    .addOption(answers())
    .option("--skip-unchanged", "carry over the baseline's results for pages that have not changed")
    .option("--no-reuse", "examine a component that pages share on each of them")
    .option(
      "--fail-on <severity>",
      `exit with 1 on a failure of this severity or worse: ${SEVERITIES.join(", ")}`,
      severity,
    )
    .option("--page-timeout <seconds>", "the time limit for one page (default: 120)", seconds)
    .option("--no-screenshots", "take no screenshots")
    .option("--remediate", "suggest fixes, and try them on the page")
    .option("--source <dir>", "the site's source code, to give each finding its file and line")
    .addOption(allowHost())
    .option("--offline", "refuse every host but the allowed ones")
    .addOption(verbose())
    .action(async (targets, flags) => {
      process.exitCode = await (await import("./scan.ts")).scanCommand(targets, flags);
    });

  root
    .command("fix")
    .description("print a report's verified fixes as a diff of the source, or apply them")
    .argument("<file>", "the report.json of a scan with --remediate")
    .requiredOption("--source <dir>", "the site's source code; nothing outside it is changed")
    .option("--write", "change the files")
    .addOption(repeatable("--id <id>", "only this instance, pattern or cause"))
    .option("--alt-texts <file>", "approved alternative texts, as the HTML report saves them")
    .option("--alt-map <file>", "write the approved texts there, as JSON from image to text")
    .option("--no-ask", "in a terminal, do not ask for alternative texts")
    .addOption(verbose())
    .action(async (file, flags) => {
      process.exitCode = await (await import("./fix.ts")).fixCommand(file, flags);
    });

  root
    .command("recheck")
    .description("audit again only what a finding needs, and say whether it is fixed")
    .argument("<file>", "the report.json that has the finding")
    .argument("[targets...]", "the rebuilt folder, or a preview (default: the report's addresses)")
    .addOption(repeatable("--id <id>", "the instance, pattern or cause").makeOptionMandatory())
    .addOption(format())
    .option("--site-url <url>", "the folder's real address, if its path cannot be worked out")
    .option("--wait-for <selector>", "audit a page only once this is there")
    .option("--page-timeout <seconds>", "the time limit for one page (default: 120)", seconds)
    .addOption(allowHost())
    .option("--offline", "refuse every host but the allowed ones")
    .addOption(verbose())
    .action(async (file, targets, flags) => {
      process.exitCode = await (await import("./recheck.ts")).recheckCommand(file, targets, flags);
    });

  root
    .command("parse")
    .description("print what an issue asks for, as JSON")
    .argument("<file>", "a GitHub event or issue as JSON, or text with the title on its first line")
    .addOption(allowHost())
    .action(async (file, flags) => (await import("./parse.ts")).parseCommand(file, flags));

  root
    .command("report")
    .description(
      "render every format again from a report.json, with today's answers and suppressions",
    )
    .argument("<file>", "the report.json, or the unfinished-scan.jsonl of a scan that was killed")
    .option("--out <dir>", "where the report goes", DEFAULT_OUT)
    .addOption(answers())
    .action(async (file, flags) => (await import("./report.ts")).reportCommand(file, flags));

  root
    .command("export")
    .description("print a conformance report, an evaluation or a draft accessibility statement")
    .argument("<file>", "the report.json")
    .addOption(new Option("--as <document>", "which one").choices(EXPORTS).makeOptionMandatory())
    .option("--out <file>", "write it there; a name that ends in .html gets the HTML version")
    .option("--html", "the HTML version of openacr or statement")
    .addOption(answers())
    .action(async (file, flags) => (await import("./export.ts")).exportCommand(file, flags));

  root
    .command("demo")
    .description(
      "scan the bundled site before and after a fix, and write the whole Pages site here",
    )
    .addOption(verbose())
    .action(async () => {
      process.exitCode = await (await import("./demo.ts")).demoCommand();
    });

  return root;
}

function allowHost(): Option {
  return new Option("--allow-host <host>", "let one private host through the guard; repeatable")
    .argParser((host, hosts: string[]) => [...hosts, parseAllowedHost(host)])
    .default([], "none");
}

function format(): Option {
  return new Option("--format <format>", "what goes to stdout")
    .choices(["text", "json"])
    .default("text");
}

function answers(): Option {
  return repeatable("--answers <file>", "a person's answers, in place of a11y-quorum.answers.json");
}

function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeatable`).argParser(
    (value, earlier: string[] = []) => [...earlier, value],
  );
}

function verbose(): Option {
  return new Option("--verbose", "log each step, wait, key press and error to stderr");
}

function severity(text: string): Severity {
  const found = SEVERITIES.find((name) => name === text.toLowerCase());
  if (found) return found;
  throw new InvalidArgumentError(`Use one of: ${SEVERITIES.join(", ")}.`);
}

function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= MAX_PAGE_TIMEOUT) return value;
  throw new InvalidArgumentError(
    `Give a number of seconds above 0, and ${MAX_PAGE_TIMEOUT} at most.`,
  );
}
