require('./loader.cjs').load('./markdown.worker.cjs');
