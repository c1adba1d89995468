import { majorMode, progMode } from '../../api';

/** It has no grammar. It is here because a recipe that is indented with spaces does not run. */
export const makefileMode = majorMode({
  name: 'makefile-mode',
  label: 'Makefile',
  doc: 'Edit a makefile, whose recipes are indented with tabs.',
  parent: progMode,
  files: ['Makefile', 'makefile', 'GNUmakefile', 'Makefile.am', 'Makefile.in', '.mk'],
  interpreters: ['make'],
  options: {
    'comment-start': '#',
    'indent-tabs-mode': true,
    'standard-indent': 8,
    'tab-width': 8,
    'indent-detect': false,
  },
});
