// Ways of writing comments that several languages share.
import type { CommentSyntax } from '../../api';

export const SLASHES: CommentSyntax = { start: '//', end: '' };
export const SLASH_STAR: CommentSyntax = { start: '/*', end: '*/' };
export const HASH: CommentSyntax = { start: '#', end: '' };
export const MARKUP: CommentSyntax = { start: '<!--', end: '-->' };
