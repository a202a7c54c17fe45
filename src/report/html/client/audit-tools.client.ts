// The libraries behind these are large, so the page runs this script only when one is needed.

import { commentsOf } from "../../../analysis/audit/answers-comment.ts";
import { parseAnswers } from "../../../model/parse-answers.ts";
import { auditOf } from "../../exports/audit.ts";
import { EXPORTERS } from "../../exports/exports.ts";

const tools = { auditOf, commentsOf, EXPORTERS, parseAnswers };

export type AuditTools = typeof tools;

Reflect.set(window, "quorumTools", tools);
