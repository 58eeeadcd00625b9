require('./loader.cjs').load('./esbuild.worker.cjs');
