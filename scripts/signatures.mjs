// Turns the types of the API's parameters into data, against which `src/app/checked-api.ts` checks an extension's calls.
// That file describes the shapes. A type that has no shape of its own becomes `any`, so nothing right is ever refused.
import { Declarations } from './api-model.mjs';

const KEYWORDS = {
  TSStringKeyword: 'string',
  TSTemplateLiteralType: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSNullKeyword: 'null',
  TSUndefinedKeyword: 'undefined',
  TSFunctionType: 'function',
  TSMethodSignature: 'function',
  TSTupleType: { items: 'any' },
};
const GLOBALS = ['RegExp', 'Uint8Array', 'AbortSignal'];

/** The shapes of every exported function's parameters, and of the named types that they use. */
export function signatures(folder) {
  const declarations = new Declarations(folder);
  const types = {};

  function objectOf(file, members) {
    const shape = { fields: {}, required: [] };
    for (const member of members) {
      const name = member.key?.name ?? member.key?.value;
      if (name === undefined) shape.open = true;
      else {
        shape.fields[name] = KEYWORDS[member.type] ?? shapeOf(file, member.typeAnnotation?.typeAnnotation);
        if (!member.optional) shape.required.push(name);
      }
    }
    return shape;
  }

  function named(file, name, [argument] = []) {
    if (name === 'Readonly') return shapeOf(file, argument);
    const found = declarations.lookUp(file, name);
    if (!found) return GLOBALS.includes(name) ? { instance: name } : 'any';
    const [node] = found.nodes;
    if (node.type === 'ClassDeclaration') return { instance: node.id.name };
    const ref = `${found.file.path.slice(folder.length + 1, -5)}:${node.id?.name}`;
    if (ref in types) return { ref };
    types[ref] = 'any';
    if (node.type === 'TSTypeAliasDeclaration') types[ref] = shapeOf(found.file, node.typeAnnotation);
    else if (node.type === 'TSInterfaceDeclaration') {
      const parents = (node.extends ?? []).map(({ expression }) => named(found.file, expression.name));
      types[ref] = { all: [...parents, objectOf(found.file, node.body.body)] };
    }
    return { ref };
  }

  function shapeOf(file, node) {
    const each = (nodes) => nodes.map((inner) => shapeOf(file, inner));
    switch (node?.type) {
      case 'TSLiteralType':
        return 'value' in node.literal ? { literal: node.literal.value } : 'any';
      case 'TSUnionType':
        return { either: each(node.types) };
      case 'TSIntersectionType':
        return { all: each(node.types) };
      case 'TSArrayType':
        return { items: shapeOf(file, node.elementType) };
      case 'TSTypeLiteral':
        return objectOf(file, node.members);
      case 'TSParenthesizedType':
        return shapeOf(file, node.typeAnnotation);
      case 'TSTypeOperator':
        return node.operator === 'readonly' ? shapeOf(file, node.typeAnnotation) : 'any';
      case 'TSTypeReference':
        return named(file, node.typeName.name, (node.typeArguments ?? node.typeParameters)?.params);
      default:
        return KEYWORDS[node?.type] ?? 'any';
    }
  }

  const functions = {};
  for (const { name, file, nodes } of declarations.exportsOf('api/index')) {
    if (nodes.length !== 1 || nodes[0].type !== 'TSDeclareFunction') continue;
    functions[name] = nodes[0].params.map((parameter) => ({
      name: parameter.name ?? parameter.argument?.name ?? 'options',
      shape: shapeOf(file, parameter.typeAnnotation?.typeAnnotation),
      optional: parameter.optional || undefined,
      rest: parameter.type === 'RestElement' || undefined,
    }));
  }
  return { functions, types };
}
