export * from '../../syntax/options';
