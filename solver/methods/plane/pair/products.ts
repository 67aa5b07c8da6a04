export * from './energy-products'; // SHIM
