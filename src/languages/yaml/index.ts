import { language } from '../../api';
import { described } from '../table';

export const yaml = language({
  ...described('yaml'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
