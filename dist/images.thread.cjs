require('./loader.cjs').load('./images.worker.cjs');
