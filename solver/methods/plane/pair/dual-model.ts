export * from './discretisations'; // SHIM
