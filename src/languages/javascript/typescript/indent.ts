export { indentation } from '../indent';
