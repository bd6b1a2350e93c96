export type { CertificateSource } from "./file.js";
export { type CertificateCheck, type CertificateOptions, verifyCertificate } from "./verify-certificate.js";
