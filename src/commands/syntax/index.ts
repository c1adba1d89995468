export * from '../../syntax/options';
export * from './comments';
export * from './definitions';
export * from './explorer';
export * from './folding';
export * from './inspecting';
export * from './selection';
