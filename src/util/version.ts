/** The version in package.json, which a browser or a bundle cannot read. A test keeps the two equal. */
export const VERSION: string = "0.1.0";
