/** The build compiles an imported AssemblyScript file, and exports the WebAssembly as base64 text. */
declare module '*.as.ts?wasm' {
  const base64: string;
  export default base64;
}
