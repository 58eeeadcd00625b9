require('./loader.cjs').load('./sass.worker.cjs');
