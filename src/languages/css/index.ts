import { language } from '../../api';
import { described } from '../table';

export const css = language({
  ...described('css'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
