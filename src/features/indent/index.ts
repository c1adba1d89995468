export { indentDetect } from '../../syntax/indent/habit';
