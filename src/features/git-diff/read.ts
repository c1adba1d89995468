import { Slicer, UserError } from '../../api';
import { GitError, type Repository } from '../git-process';
import { type FileDiff, parsePatch } from './parse';

/** The most patch that is read for one view. */
export const MAX_PATCH_BYTES = 16 << 20;

/** These make the output the same whatever the settings say, and keep diff programs from running. */
const PATCH = [
  '--patch',
  '--unified=3',
  '--no-color',
  '--no-ext-diff',
  '--submodule=short',
  '--src-prefix=a/',
  '--dst-prefix=b/',
];
const SETTINGS = { 'diff.suppressBlankEmpty': 'false', 'core.quotePath': 'false' };

/**
 * Runs one of git's diff commands, and reads its patch. Null if that is too big to show. What is to be staged must be
 * `exact`; anything else gets a trusted repository's text conversions, and short names for objects.
 */
export async function readDiff(
  repository: Repository,
  [name, ...args]: readonly string[],
  { exact = false } = {},
): Promise<FileDiff[] | null> {
  const converted = !exact && repository.trusted ? '--textconv' : '--no-textconv';
  const options = [...PATCH, converted, ...(exact ? ['--full-index'] : []), ...repository.submoduleArguments];
  try {
    const settings = { settings: SETTINGS, maxBytes: MAX_PATCH_BYTES, alsoFine: 1 };
    return await parsePatch(
      await repository.read([name, ...options, ...args], settings),
      new Slicer(repository.task.signal),
    );
  } catch (error) {
    const tooBig =
      error instanceof UserError &&
      !(error instanceof GitError) &&
      error.message.includes(` ${MAX_PATCH_BYTES} `);
    if (tooBig) return null;
    throw error;
  }
}

/** What a change to the last commit is compared with: that commit, or before the first one an empty tree. */
export async function baseOf(repository: Repository, revision = 'HEAD'): Promise<string> {
  return (await repository.commitOf(revision)) ?? repository.text(['hash-object', '-t', 'tree', '--stdin']);
}
