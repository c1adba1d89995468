import { language } from '../../api';
import { described } from '../table';

export const toml = language({
  ...described('toml'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
