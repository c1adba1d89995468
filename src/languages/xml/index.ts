import { language } from '../../api';
import { described } from '../table';

export const xml = language({
  ...described('xml'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
