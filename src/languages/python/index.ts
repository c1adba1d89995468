import { language } from '../../api';
import { described } from '../table';

export const python = language({
  ...described('python'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
