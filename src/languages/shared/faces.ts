import { face } from '../../api';

const like = (name: string, doc: string, standard: string): ReturnType<typeof face> =>
  face(name, doc, { inherit: `font-lock-${standard}-face` });

/** The languages' own faces. Each follows a standard one until a theme says otherwise. */
export const languageFaces = [
  like('typescript-type-builtin-face', 'Built-in types, such as `string`.', 'builtin'),
  face('typescript-jsx-tag-face', 'Names of JSX elements.', { inherit: 'html-tag-face' }),
  face('typescript-jsx-attribute-face', 'Names of JSX attributes.', { inherit: 'html-attribute-face' }),
  like('html-tag-face', 'Names of HTML elements.', 'function-name'),
  like('html-attribute-face', 'Names of HTML attributes.', 'variable-name'),
  like('css-selector', 'CSS selectors.', 'function-name'),
  like('css-property', 'CSS properties.', 'property-name'),
  face('markdown-header-face', 'Headings.', { inherit: 'font-lock-function-name-face', bold: true }),
  face('markdown-markup-face', 'The characters that mark text up.', { inherit: 'shadow' }),
  face('markdown-bold-face', 'Strong emphasis.', { inherit: 'bold' }),
  face('markdown-italic-face', 'Emphasis.', { inherit: 'italic' }),
  face('markdown-strike-through-face', 'Text that is struck out.', { strikeThrough: true }),
  face('markdown-link-face', 'The text of links.', { inherit: 'link' }),
  like('markdown-url-face', 'Where links lead.', 'string'),
  like('markdown-code-face', 'Code that is in no known language.', 'constant'),
  like('markdown-list-face', 'The markers of list items.', 'keyword'),
  like('markdown-blockquote-face', 'Quotations.', 'doc'),
  face('diff-added', 'Lines that a diff adds.', { inherit: 'success', bold: false }),
  face('diff-removed', 'Lines that a diff removes.', { inherit: 'error', bold: false }),
  face('diff-changed', 'Lines that a diff changes.', { inherit: 'warning', bold: false }),
  face('diff-file-header', 'The lines of a diff that name a file.', { inherit: 'bold' }),
  like('diff-hunk-header', 'The line that starts a hunk of a diff.', 'function-name'),
];
