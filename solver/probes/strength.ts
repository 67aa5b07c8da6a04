export * from './safety-factor'; // SHIM
