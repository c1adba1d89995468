import { language } from '../../api';
import { described } from '../table';

export const ruby = language({
  ...described('ruby'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
