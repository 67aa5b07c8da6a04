export * from './common/units'; // SHIM
