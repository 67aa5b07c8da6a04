export * from './crack-tips'; // SHIM
