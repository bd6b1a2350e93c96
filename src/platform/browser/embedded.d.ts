/** A text that `scripts/bundle-browser.js` puts into the bundle under this name. */
declare module "embedded:*" {
  const text: string;
  export default text;
}
