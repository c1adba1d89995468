export { displayFaces } from '../../display/display-faces';
