require('./loader.cjs').load('./http.worker.cjs');
