/** Made by scripts/kernel.js. */
declare module 'virtual:solver-kernel' {
  const base64: string;
  export default base64;
}
