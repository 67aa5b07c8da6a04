/** The build compiles an AssemblyScript file and gives its WebAssembly in base64. */
declare module '*.as.ts?wasm' {
  const base64: string;
  export default base64;
}
