export * from './rigid-motions'; // SHIM
