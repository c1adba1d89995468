// What the rules of several languages share.
export {
  BUILTIN,
  CALL,
  capitals,
  COMMENT,
  comments,
  CONSTANT,
  ESCAPE,
  escapes,
  FUNCTION,
  KEYWORD,
  NUMBER,
  oneOf,
  PREPROCESSOR,
  PROPERTY,
  PROPERTY_USE,
  punctuation,
  quoted,
  REGEXP,
  STRING,
  tokens,
  TYPE,
  unfinishedStrings,
  VARIABLE,
} from './captures';
export { bareAmpersand, deepNesting, respeller, type Respelling } from './respell';
export { highlightsFrom } from './queries';
export { keywordEndings, writersColumn } from './indenting';
