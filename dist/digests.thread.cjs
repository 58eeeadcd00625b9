require('./loader.cjs').load('./digests.worker.cjs');
