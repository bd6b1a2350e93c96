// Files and their names, on the platform that the program runs on.
export { fileError } from "./node/file-errors.js";
export { extensionOf, fileChunks, fileSize, readBuiltFile } from "./node/reading.js";
export { checkWritable, writingChunks } from "./node/writing.js";
