export * from './common/notes'; // SHIM
