export * from './field-reader'; // SHIM
