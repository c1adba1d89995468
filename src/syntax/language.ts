// What a language declares. The engine knows nothing else about it.
import type { Node } from 'web-tree-sitter';
import { UserError } from '../base/errors';
import type { Range } from '../base/ranges';
import type { CommentSyntax } from '../buffer/providers';
import type { FaceRef } from '../faces/face';
import type { Text } from '../text/text';
import type { Indentation } from './indent/rules';

/** A value, or a function that loads it on first use. */
export type Lazy<T> = T | (() => Promise<T>);

/**
 * What a highlighting rule does where earlier rules have left a face. `no` applies only if the whole range has
 * none, `keep` fills the gaps, `yes` replaces, and `append` and `prepend` merge below and above what is there.
 */
export type Override = 'no' | 'yes' | 'append' | 'prepend' | 'keep';

const OVERRIDES: readonly unknown[] = ['no', 'yes', 'append', 'prepend', 'keep'];

/** Throws a `UserError` if a value is no override. */
export function checkOverride(value: unknown): Override {
  if (OVERRIDES.includes(value)) return value as Override;
  throw new UserError(`\`override\` must be one of ${OVERRIDES.join(', ')}, not ${JSON.stringify(value)}`);
}

/** Puts a face on a range, with the rule's override unless another is given. */
export type Paint = (from: number, to: number, face: FaceRef, override?: Override) => void;

/**
 * Highlights a captured node. `start` and `end` bound the text being highlighted, which the node may overhang.
 * It returns a face for the whole node, or calls `paint`, or does neither. `text` is the whole buffer's.
 */
export type CaptureFunction = (
  node: Node,
  override: Override,
  start: number,
  end: number,
  paint: Paint,
  text: Text,
) => FaceRef | undefined | void;

/** Faces for the nodes that a query captures. Rules apply in order; within one, outer nodes come first. */
export interface HighlightRule {
  /** The name by which the user turns the rule on and off. */
  readonly feature: string;
  /** Each capture names a face, else one of `functions`, else is a usual name such as `keyword`, else starts with `_`. */
  readonly query: string;
  /** `no` by default. */
  readonly override?: Override;
  readonly functions?: Readonly<Record<string, CaptureFunction>>;
}

/** Says where another language is embedded. It has a `query` or else `ranges`. */
export interface RangeRule {
  /** The embedded language's name, or a function of a captured node that gives one, or null for none. */
  readonly embed: string | ((node: Node) => string | null);
  /** Captures the nodes whose text is embedded. Captures whose names start with `_` are left out. */
  readonly query?: string;
  /** The parts of a captured node that are embedded, if not all of it. */
  readonly parts?: (node: Node) => Range[];
  /** The embedded ranges that meet `start`..`end`, in order. */
  readonly ranges?: (start: number, end: number, root: Node) => Range[];
  /** Whether each node or range is parsed alone. Otherwise those of one language are parsed as one text. */
  readonly separate?: boolean;
  /** Whether the host's faces stay below the embedded language's. */
  readonly keepFaces?: boolean;
}

/** What counts as a definition. */
export interface DefunRules {
  /** Matches the whole of a definition's node type. */
  readonly types: RegExp;
  /** Rules out some nodes of those types. */
  readonly test?: (node: Node) => boolean;
  /** By default, the text of the `name` field. */
  readonly name?: (node: Node) => string | undefined;
  /** Matches the types of nodes that belong to the definition inside them, such as `export`. */
  readonly wrappers?: RegExp;
}

/** The part of a language that is needed only once it is parsed. */
export interface LanguageRules {
  readonly highlights?: readonly HighlightRule[];
  /** The features that each decoration level adds, if not the usual ones. */
  readonly features?: readonly (readonly string[])[];
  /** The quotes of strings that span lines. After one that is never closed, the rest of the text is a string. */
  readonly longQuotes?: readonly string[];
  /**
   * Rewrites `from`..`to` for the parser alone, keeping its length, where the grammar would reject valid code.
   * The result must not depend on where the range is cut.
   */
  readonly respell?: (text: Text, from: number, to: number) => string;
  readonly embeds?: readonly RangeRule[];
  readonly defuns?: DefunRules;
  /** Matches the types of nodes that fold, besides comments, definitions and bracketed nodes. */
  readonly folds?: RegExp;
  /** Matches the types of nodes that expression motion takes whole, besides bracketed ones. */
  readonly expressions?: RegExp;
  /** How comments are written at a node, where that differs from the language's usual way. */
  readonly commentAt?: (node: Node, pos: number) => CommentSyntax | undefined;
}

/** A grammar and its rules. */
export interface Language {
  /** Such as `typescript`. */
  readonly name: string;
  /** Shown in the mode line where the language is embedded. Without one, it counts as part of its host. */
  readonly label?: string;
  /** Other names that embedding rules may use, in lower case. */
  readonly aliases?: readonly string[];
  /** The absolute path of the grammar's `.wasm` file, or the name of a shipped one. By default `name`. */
  readonly grammar?: string;
  /** The ways to write a comment. The first is used for new ones. */
  readonly comments?: readonly CommentSyntax[];
  readonly rules?: Lazy<LanguageRules>;
  readonly indent?: Lazy<Indentation>;
}

/** The value of something that may load lazily. */
export async function resolveLazy<T extends object>(lazy: Lazy<T>): Promise<T> {
  return typeof lazy === 'function' ? lazy() : lazy;
}
