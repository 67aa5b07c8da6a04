export * from './measures'; // SHIM
