// The one bundle behind every entry point, so that they share their classes.
import * as extensionApi from './api';
import * as headlessApi from './headless';

export { main } from './main';

export function api(): typeof extensionApi {
  return extensionApi;
}

export function headless(): typeof headlessApi {
  return headlessApi;
}
