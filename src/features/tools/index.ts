// The outside programs that serve a language: which there are, where they are, and whether they need trust.
export { findServers, locateServer, type ServerPlan, type ServerSearch } from './find-servers';
export { findFormatters, type FormatterPlan } from './find-formatters';
export { FORMATTERS } from './formatter-table';
export { languageIdOf, languageIdsOf } from './language-ids';
export {
  inProject,
  isInside,
  isTrusted,
  namedProgram,
  onPath,
  type Program,
  requireTrust,
  type Subject,
} from './programs';
export { SERVERS } from './server-table';
export * from './settings';
export { hintOnce } from './hints';
