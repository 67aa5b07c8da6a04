export { modelsOn } from './both-discretisations'; // SHIM
export { checkAgreement } from './dirichlet-constraints'; // SHIM
