export { indentation } from '../javascript/indent';
