import type { ConnectionOptions } from '../types.ts';
import type { Driver } from './driver.ts';
import { Store } from './store.ts';
import type { BucketUrl } from './url.ts';

export async function openStore(url: BucketUrl, options: ConnectionOptions): Promise<Store> {
  return new Store(await loadDriver(url), url, options);
}

export async function withStore<Result>(
  url: BucketUrl,
  options: ConnectionOptions,
  use: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(url, options);
  try {
    return await use(store);
  } finally {
    store.close();
  }
}

/** Each vendor's SDK is loaded only when a URL asks for it. */
async function loadDriver(url: BucketUrl): Promise<Driver> {
  switch (url.scheme) {
    case 's3':
      return (await import('./s3.ts')).openS3(url);
    case 'gs':
      return new (await import('./gcs.ts')).GcsDriver(url);
    case 'azblob':
      return (await import('./azure.ts')).openAzure(url);
    case 'file':
      return new (await import('./file.ts')).FileDriver(url);
  }
}
