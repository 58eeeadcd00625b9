require('./loader.cjs').load('./listing.worker.cjs');
