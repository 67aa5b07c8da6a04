import type { QuantityText } from './quantity-text';
import type { Quantity } from './summary';

export interface QuantityRow extends Omit<QuantityText, 'status'> {
  status: QuantityText['status'] | 'failing' | 'marginal';
  name: string;
  /** The name of the probe that the row belongs to. */
  probe?: string;
  /** What the quantity is, such as `mean uy`. */
  meaning: string;
  unit: string;
  /** Where the quantity was found, and why it is not guaranteed. */
  remark: string;
  quantity: Quantity;
}
