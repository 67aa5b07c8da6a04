export type { Frequency } from '../analyses/modal/summary'; // SHIM
export type { FrequencyResponse } from '../analyses/modal/summary'; // SHIM
export type { ModalSummary } from '../analyses/modal/summary'; // SHIM
