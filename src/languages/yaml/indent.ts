import type { Indentation } from '../../syntax/indent/rules';

export const indentation: Indentation = { rules: [] };
