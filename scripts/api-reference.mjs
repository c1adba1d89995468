// The API reference, made from the type declarations.
import { commentBefore, Declarations } from './api-model.mjs';

/** The value of a constant, or a type, that is longer than this is left to the declarations. */
const MAX_SIGNATURE = 260;

function signature({ text }, from, to) {
  const line = text
    .slice(from, to)
    .replace(/\/\*\*[^]*?\*\//g, '')
    .replace(/\b(?:export|declare|readonly) |import\("[^"]*"\)\./g, '')
    .replace(/\s+/g, ' ')
    .replace(/;? ?[;{]? ?$/, '')
    .trim();
  return line.length > MAX_SIGNATURE ? `${line.slice(0, MAX_SIGNATURE)} …` : line;
}

/** `code` and `prose` turn text into Markdown. An option or mode among `values` is described by its own `doc`. */
export function apiReference(folder, { code, prose, values }) {
  const declarations = new Declarations(folder);
  const item = (text, comment) => `- ${code(text)}${comment ? ` ${prose(comment)}` : ''}`;
  const membersOf = ({ body }) => (body?.body ?? []).filter(({ accessibility }) => !accessibility);

  function entry({ name, file, nodes }) {
    if (nodes.length === 0) return [item(`type ${name}`, 'From `web-tree-sitter`.')];
    return nodes.flatMap((node) => [
      item(
        signature(file, node.start, node.body?.start ?? node.end),
        commentBefore(file, node.outerStart) || values[name]?.doc,
      ),
      ...membersOf(node).map(
        (member) => `  ${item(signature(file, member.start, member.end), commentBefore(file, member.start))}`,
      ),
    ]);
  }

  const api = declarations.exportsOf('api/index');
  const headless = declarations.exportsOf('app/headless');
  const editor = api.find(({ name }) => name === 'Editor');
  // The editor's parts are not exported by name, but their members are part of the API.
  const parts = membersOf(editor.nodes[0]).flatMap((member) => {
    const name = member.typeAnnotation?.typeAnnotation.typeName?.name;
    const found = name && !api.some((each) => each.name === name) && declarations.lookUp(editor.file, name);
    return found ? [{ ...found, name, topic: 'the parts of an editor' }] : [];
  });
  const all = [...api, ...parts, ...headless.map((each) => ({ ...each, topic: 'headless sessions' }))];
  return [...new Set(all.map(({ topic }) => topic))].map((topic) => ({
    topic,
    lines: all
      .filter((each) => each.topic === topic)
      .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1))
      .flatMap(entry),
  }));
}
