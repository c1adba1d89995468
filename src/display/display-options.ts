import { option } from '../buffer/options';

export const displayLineNumbers = option({
  name: 'display-line-numbers',
  doc: 'Whether each line shows its number. Programming modes turn this on.',
  type: 'boolean',
  default: false,
});

export const scrollConservatively = option({
  name: 'scroll-conservatively',
  doc: 'How many rows a window scrolls to follow point. If point is further away, it is centred.',
  type: 'integer',
  minimum: 0,
  maximum: 100,
  default: 5,
});
