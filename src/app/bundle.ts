// The one bundle behind every entry point, so that they share their classes. Each is set up only when asked for.
import type * as Api from '../api';
import type * as Headless from './headless';

export { main } from './main';

export function api(): typeof Api {
  return require('../api') as typeof Api;
}

export function headless(): typeof Headless {
  return require('./headless') as typeof Headless;
}
