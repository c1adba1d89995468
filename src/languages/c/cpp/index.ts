import { language, languageMode } from '../../../api';
import { SLASH_STAR, SLASHES } from '../../shared';

export const cppMode = languageMode({
  name: 'c++-mode',
  label: 'C++',
  doc: 'Edit C++.',
  files: [
    '.cpp',
    '.cc',
    '.cxx',
    '.c++',
    '.hpp',
    '.hh',
    '.hxx',
    '.h++',
    '.ipp',
    '.tpp',
    '.inl',
    '.cppm',
    '.ixx',
    '.ino',
  ],
  options: { 'standard-indent': 4 },
  language: language({
    name: 'cpp',
    label: 'C++',
    aliases: ['c++', 'cc', 'cxx', 'hpp'],
    comments: [SLASHES, SLASH_STAR],
    rules: async () => (await import('./rules')).rules,
    indent: async () => (await import('./indent')).indentation,
  }),
});
