export * from './dense-matrices'; // SHIM
