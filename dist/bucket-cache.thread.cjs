require('./loader.cjs').load('./bucket-cache.worker.cjs');
