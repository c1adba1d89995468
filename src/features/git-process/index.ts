// Running git for the other git features: in the background, under the trust rule, with its errors shown.
import { command, TrustedFolders, UserError } from '../../api';
import { rootOf } from './repository';
import { Tasks } from './task';

export { asBytes, asText, nulSeparated, quotedName } from './bytes';
export {
  gitAction,
  gitView,
  OUTPUT_BUFFER,
  readQuietly,
  RepositoryChanges,
  unsavedBuffers,
  offerToSave,
} from './actions';
export { GitError, Repository, rootOf } from './repository';
export { Tasks } from './task';
export { requireFilters, requireTrust } from './trust';

export const gitProcessCommands = [
  command({
    name: 'git-cancel',
    doc: 'Stop the git commands that are running in the background.',
    run({ editor }) {
      const { running } = editor.part(Tasks);
      if (running.size === 0) throw new UserError('Git is not running');
      for (const task of running) task.cancel();
    },
  }),
  command({
    name: 'git-trust-repository',
    doc: "Let git run this repository's hooks, filters and other programs. With an argument, forbid that again.",
    run({ editor, buffer, prefix }) {
      const root = rootOf(buffer);
      editor.part(TrustedFolders).set(root, prefix === null);
      editor.message(`${root} is ${prefix === null ? '' : 'not '}trusted`);
    },
  }),
];
