require('./loader.cjs').load('./preview-build.worker.cjs');
