/** The page's script and styles, which scripts/page-assets.js builds from browser/. */
declare module 'virtual:page-assets' {
  export const script: string;
  export const style: string;
}
