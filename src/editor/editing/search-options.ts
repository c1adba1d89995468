import { option } from '../../buffer/options';
import { face } from '../../faces/face';

function flag(name: string, doc: string, value = true): ReturnType<typeof option<boolean>> {
  return option({ name, doc, type: 'boolean', default: value });
}

export const caseFoldSearch = flag('case-fold-search', 'Whether searches ignore case.');
export const searchUpperCase = flag(
  'search-upper-case',
  'Whether a capital letter makes a search match case.',
);
export const caseReplace = flag(
  'case-replace',
  'Whether a replacement takes on the capitals of a match that was found ignoring case.',
);
export const isearchLaxWhitespace = flag(
  'isearch-lax-whitespace',
  'Whether a space in a plain incremental search matches any run of spaces and tabs.',
);
export const isearchLazyHighlight = flag(
  'isearch-lazy-highlight',
  'Whether searching and replacing highlight the other matches on screen.',
);
export const isearchLazyCount = flag(
  'isearch-lazy-count',
  'Whether an incremental search counts its matches.',
);
export const isearchWrapPause = flag(
  'isearch-wrap-pause',
  'Whether an incremental search fails once at the end of the buffer before it starts again from the other end.',
);

export const queryReplaceFace = face('query-replace', 'The match that is about to be replaced.', {
  inherit: 'isearch',
});
