import type { QuantityText } from './quantity-text';
import type { Quantity } from './summary';

export interface QuantityRow extends Omit<QuantityText, 'status'> {
  status: QuantityText['status'] | 'failing' | 'marginal';
  name: string;
  /** The probe that it belongs to. */
  probe?: string;
  /** What it is, such as `mean uy`. */
  meaning: string;
  unit: string;
  /** Where it is, and why it is not guaranteed. */
  remark: string;
  quantity: Quantity;
}
