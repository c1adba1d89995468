import { language } from '../../api';
import { described } from '../table';

export const javascript = language({
  ...described('javascript'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
