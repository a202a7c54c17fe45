import { logged } from "../../model/debug-log.ts";
import type { Api } from "../api.ts";
import type { JobContext } from "../job.ts";
import { NO_RETRY, postOnce } from "../post-once.ts";

const MARKER = /^<!-- a11y-quorum-action (\S*) run (\d+) -->/;
const LONGEST_KEY = 200;

interface Target {
  pull: number;
  /** Tells apart the comments of several uses of the action. */
  key: string;
}

/** Posts the action's comment on a pull request, or rewrites the one that is there. */
export function keepComment(
  job: JobContext,
  api: Api,
  target: Target,
  text: string,
): Promise<void> {
  const { octokit, repo } = api;
  const key = target.key.replace(/[^\w.]+/g, "_").slice(0, LONGEST_KEY);
  const body = `<!-- a11y-quorum-action ${key} run ${job.runId} -->\n${text}`;
  return postOnce(job, async () => {
    const own = await ownComment(api, { ...target, key });
    if (!own) {
      await octokit.rest.issues.createComment({
        ...repo,
        issue_number: target.pull,
        body,
        ...NO_RETRY,
      });
    } else if (own.run > Number(job.runId)) {
      job.log("The pull request's comment is from a later run, so it is left as it is.");
    } else {
      await octokit.rest.issues.updateComment({ ...repo, comment_id: own.id, body });
    }
  });
}

/** Anyone can write the marker, and could then edit the result. So the author counts too. */
async function ownComment(
  { octokit, repo }: Api,
  { pull, key }: Target,
): Promise<{ id: number; run: number } | undefined> {
  const query = { ...repo, issue_number: pull, per_page: 100 };
  const marked = (await octokit.paginate(octokit.rest.issues.listComments, query)).flatMap(
    ({ id, body = "", user }) => {
      const [, found, run] = MARKER.exec(body) ?? [];
      return found === key ? { id, run: Number(run), author: user?.login ?? "" } : [];
    },
  );
  const ofApp = marked.find(({ author }) => author.endsWith("[bot]"));
  if (ofApp || marked.length === 0) return ofApp;
  // Only a person's token has a user.
  const me = await octokit.rest.users.getAuthenticated().catch(logged("the token has no user"));
  return marked.find(({ author }) => author === me?.data.login);
}
