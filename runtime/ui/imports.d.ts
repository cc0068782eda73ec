declare module '*?raw' {
  const text: string;
  export default text;
}
declare module '*.ttf?url' {
  const bytes: Uint8Array;
  export default bytes;
}
