import type { Frame } from "../chrome/frame.ts";

interface ProtocolValue {
  value?: unknown;
  sources?: { type: string; attribute?: string; superseded?: boolean; value?: ProtocolValue }[];
}

interface ProtocolNode {
  nodeId: string;
  ignored: boolean;
  role?: ProtocolValue;
  name?: ProtocolValue;
  properties?: { name: string; value: ProtocolValue }[];
  childIds?: string[];
  backendDOMNodeId?: number;
}

/** What Chrome tells assistive technology about one element or one piece of text. */
export interface TreeNode {
  /** DevTools' id of the DOM node. */
  nodeId: number | undefined;
  ignored: boolean;
  /** An ARIA role, or one of Chrome's own, which start with a capital. */
  role: string;
  name: string;
  /** An attribute's name, or a kind of source, such as `contents` or `placeholder`. */
  nameFrom: string | undefined;
  properties: Map<string, unknown>;
  parent: TreeNode | undefined;
  children: TreeNode[];
}

/** The accessibility tree of one document, by DevTools' id of each DOM node. */
export async function readTree(frame: Frame): Promise<Map<number, TreeNode>> {
  const { nodes } = await frame.tab.send("Accessibility.getFullAXTree", { frameId: frame.id });
  const byId = new Map(nodes.map((node) => [node.nodeId, toTreeNode(node)]));
  const tree = new Map<number, TreeNode>();
  for (const { nodeId, childIds = [] } of nodes) {
    const node = byId.get(nodeId);
    if (!node) continue;
    node.children = childIds.flatMap((id) => byId.get(id) ?? []);
    for (const child of node.children) child.parent = node;
    if (node.nodeId !== undefined) tree.set(node.nodeId, node);
  }
  return tree;
}

function toTreeNode({
  backendDOMNodeId,
  ignored,
  role,
  name,
  properties = [],
}: ProtocolNode): TreeNode {
  const source = name?.sources?.find(({ value, superseded }) => value?.value && !superseded);
  return {
    nodeId: backendDOMNodeId,
    ignored,
    role: role?.value === "image" ? "img" : String(role?.value ?? ""),
    name: String(name?.value ?? "").trim(),
    nameFrom: source?.attribute ?? source?.type,
    properties: new Map(properties.map((each) => [each.name, each.value.value])),
    parent: undefined,
    children: [],
  };
}
