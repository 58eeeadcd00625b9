import 'katex/contrib/mhchem';

export { renderToString } from 'katex';
