/** Every element and text under a node, in order. */
export function flatten(node) {
  if (Array.isArray(node)) return node.flatMap(flatten);
  if (typeof node?.type === 'function') return flatten(node.type(node.props));
  if (node?.type) return [node, ...flatten(node.props.children)];
  return typeof node === 'string' || typeof node === 'number' ? [String(node)] : [];
}

export const elements = (node, tag) => flatten(node).filter(({ type }) => type === tag);

export const textOf = (node) =>
  flatten(node)
    .filter((part) => typeof part === 'string' && part.trim())
    .map((part) => part.trim())
    .join(' ');
