export { decodeHTML, decodeHTMLStrict } from 'entities/decode';
