require('./loader.cjs').load('./cache.worker.cjs');
