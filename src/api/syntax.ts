/** A node and a tree of tree-sitter's, as rules and `syntaxOf` give them. */
export type { Node as SyntaxNode, Tree as SyntaxTree } from 'web-tree-sitter';
export {
  addParser,
  highlightRule,
  language,
  type LanguageMode,
  languageMode,
  rangeRule,
  type Report,
  syntaxReady,
} from '../editor/language-mode';
export type { CommentSyntax } from '../buffer/providers';
export { type BufferSyntax, type ParseTextOptions, syntaxOf } from '../syntax/buffer-syntax';
export { changeFeatures, type FeatureChanges } from '../syntax/highlight/features';
export type {
  CaptureFunction,
  DefunRules,
  HighlightRule,
  Language,
  LanguageRules,
  Override,
  Paint,
  RangeRule,
} from '../syntax/language';
export type { BufferParser } from '../syntax/parser';
export { mergeRanges } from '../syntax/ranges';
export { highlightText } from '../editor/languages/highlight-text';
export { addKeywords, keywordRule } from '../editor/render/keywords';
export { QueryError } from '../syntax/grammars';
export type { Keyword, KeywordFace } from '../syntax/highlight/keywords';
export { type QueryCapture, queryCaptures, queryRanges } from '../syntax/query';
