require('./loader.cjs').load('./workshop.worker.cjs');
