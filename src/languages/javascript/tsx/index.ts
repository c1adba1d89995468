import { language } from '../../../api';
import { described } from '../../table';

export const tsx = language({
  ...described('tsx'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
