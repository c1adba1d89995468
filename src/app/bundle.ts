// The one bundle behind every entry point, so that they share their classes. Each is set up only when asked for.
import type * as Api from '../api';
import type * as Checked from './checked-api';
import type * as Headless from './headless';

export { main } from './main';

export function api(): typeof Api {
  return (require('./checked-api') as typeof Checked).checkedApi();
}

export function headless(): typeof Headless {
  return require('./headless') as typeof Headless;
}
