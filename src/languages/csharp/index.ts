import { language } from '../../api';
import { described } from '../table';

export const csharp = language({
  ...described('csharp'),
  rules: async () => (await import('./rules')).rules,
  indent: async () => (await import('./indent')).indentation,
});
