export { answerRows } from '../analyses'; // SHIM
export { quantityRows } from '../analyses/static/rows'; // SHIM
