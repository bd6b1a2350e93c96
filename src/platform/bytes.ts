// Work on bytes that the platform does faster than JavaScript can.
export { gunzip, gunzipStream, isUtf8, joinBytes, latin1Bytes, latin1Text, utf8Text } from "./node/bytes.js";
