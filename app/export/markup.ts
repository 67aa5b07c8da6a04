export { writable } from '../drawing/markup'; // SHIM
