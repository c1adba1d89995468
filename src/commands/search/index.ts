export * from './isearch';
