import { diagnoseHttp, type Fault, fieldsOf } from './faults.ts';

export const AWS_CREDENTIALS_ADVICE =
  'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE, or assume a role before this step.';

const FAULTS: readonly (readonly [Fault, RegExp])[] = [
  ['credentials', /^(CredentialsProviderError|TokenProviderError|InvalidAccessKeyId|SignatureDoesNotMatch)$/],
  ['credentials', /^(ExpiredToken(Exception)?|InvalidToken|InvalidClientTokenId|InvalidIdentityToken(Exception)?)$/],
  ['denied', /^(AccessDenied|AllAccessDisabled)$/],
  ['no-bucket', /^(NoSuchBucket|NoSuchDistribution)$/],
  ['missing', /^(NoSuchKey|NoSuchUpload)$/],
  ['slow-down', /^(SlowDown|Throttling(Exception)?|ServiceUnavailable|TooManyInvalidationsInProgress)$/],
  ['transient', /^(InternalError|RequestTimeout|RequestTimeTooSkewed|OperationAborted|BadDigest|IncompleteBody)$/],
  ['unsupported', /^NotImplemented$/],
  ['other', /^EndpointError$/],
];

export function diagnoseAws(error: unknown): Fault {
  const { name = '', $metadata } = fieldsOf<{ $metadata: { httpStatusCode?: number } }>(error);
  return FAULTS.find(([, names]) => names.test(name))?.[0] ?? diagnoseHttp(error, $metadata?.httpStatusCode);
}

/** An error in the SDK's shape, for a failure that it did not throw itself. */
export function awsError(code: string | undefined, message: string | undefined, httpStatusCode: number): Error {
  return Object.assign(new Error(message), { name: code ?? 'Error', $metadata: { httpStatusCode } });
}

/** Settings for any AWS client. Retries and the limit on requests are ours. */
export function awsClientSettings(profile: string | null): {
  maxAttempts: number;
  profile?: string;
  requestHandler: object;
} {
  // The SDK is bundled, so its notice about future Node versions is nothing that a user can act on.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const agent = { keepAlive: true, maxSockets: Number.POSITIVE_INFINITY };
  return { maxAttempts: 1, requestHandler: { httpAgent: agent, httpsAgent: agent }, ...(profile && { profile }) };
}
