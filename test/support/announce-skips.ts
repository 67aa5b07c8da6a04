import { announce } from './tools';

export default () => announce(['gmsh', 'gmsh-wasm', 'ccx', 'python', 'pdftotext']);
