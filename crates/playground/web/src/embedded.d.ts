// What `build.js` puts into the page.

declare module "pl1-wasm" {
  export function initSync(options: { module: Uint8Array }): void;
  export function answer(question: string, isSpanish: boolean, tell: (text: string) => void): string;
  export function decode(name: string, bytes: Uint8Array, isSpanish: boolean): string;
}

declare module "pl1-embedded" {
  export const workerScript: string;
  /** The module, gzipped and in base 64. */
  export const packedModule: string;
  export const examples: { language: string; name: string; text: string }[];
  export const exampleGrammar: string;
}
