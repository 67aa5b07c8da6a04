export * from './field'; // SHIM
