// Quire's own TextMate grammars, for languages that have none under a fitting licence, or none that a stray quote
// leaves unharmed. Only the build reads this folder: it writes each grammar beside those from `tm-grammars`.
import { CONFIGURATION } from './configuration';
import { BY_KEYWORDS } from './keywords';
import { MARKUP, TEMPLATES } from './markup';
import { PROGRAMMING } from './programming';

const simple = Object.entries({ ...CONFIGURATION, ...PROGRAMMING, ...BY_KEYWORDS, ...MARKUP });

export const ownGrammars = [
  ...simple.map(([name, patterns]) => ({ name, scopeName: `source.${name}`, patterns })),
  ...Object.entries(TEMPLATES).map(([name, grammar]) => ({
    name,
    scopeName: `text.html.${name}`,
    ...grammar,
  })),
];
