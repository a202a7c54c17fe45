// GitHub's own parser. It imports JSON in a way that Node refuses, so the test bundles this file.

import {
  convertWorkflowTemplate,
  NoOperationTraceWriter,
  parseWorkflow,
} from "@actions/workflow-parser";
import { convertActionTemplate, parseAction } from "@actions/workflow-parser/actions/index";

export async function workflowErrors(content: string, read: (path: string) => string) {
  const { context, value } = parseWorkflow({ name: "file", content }, new NoOperationTraceWriter());
  const getFileContent = async ({ path }: { path: string }) => ({
    name: path,
    content: read(path),
  });
  const options = { fetchReusableWorkflowDepth: 1 };
  if (value) await convertWorkflowTemplate(context, value, { getFileContent }, options);
  return context.errors.getErrors().map(({ message }) => message);
}

export function actionErrors(content: string) {
  const { context, value } = parseAction({ name: "file", content }, new NoOperationTraceWriter());
  if (value) convertActionTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}
