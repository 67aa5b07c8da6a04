export * from './rigid-motion-fit'; // SHIM
