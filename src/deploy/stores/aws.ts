import { Agents } from '../../system/agents.ts';
import { diagnoseHttp, type Fault, fieldsOf } from './faults.ts';

export const AWS_CREDENTIALS_ADVICE =
  'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE, or assume a role before this step.';

/** Only by this does the SDK tell that no provider has credentials from one provider's failure. */
const END_OF_CHAIN = 'Could not load credentials from any providers';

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
  const { name = '', message, $metadata } = fieldsOf<{ $metadata: { httpStatusCode?: number } }>(error);
  if (message === END_OF_CHAIN) return 'no-credentials';
  return FAULTS.find(([, names]) => names.test(name))?.[0] ?? diagnoseHttp(error, $metadata?.httpStatusCode);
}

/** An error in the SDK's shape, for a failure that it did not throw itself. */
export function awsError(code: string | undefined, message: string | undefined, httpStatusCode: number): Error {
  return Object.assign(new Error(message), { name: code ?? 'Error', $metadata: { httpStatusCode } });
}

interface Transport {
  readonly requestHandler: { readonly httpAgent: Agents['http']; readonly httpsAgent: Agents['https'] };
}

/** Settings for any AWS client. Retries and the limit on requests are ours. */
export function awsClientSettings(
  profile: string | null,
  agents: Agents = new Agents(),
): Transport & { maxAttempts: number; profile?: string; clientConfig: Transport } {
  // The SDK is bundled, so its notice about future Node versions is nothing that a user can act on.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const transport = { requestHandler: { httpAgent: agents.http, httpsAgent: agents.https } };
  // The clients that sign in, by a role or by SSO, are made from `clientConfig`.
  return { maxAttempts: 1, ...transport, clientConfig: transport, ...(profile && { profile }) };
}

/** Hugo sends CloudFront calls to the bucket's endpoint. That makes sense only for an emulator of both. */
export function emulatorIn(parameters: URLSearchParams): string | undefined {
  const endpoint = parameters.get('endpoint') ?? '';
  return /^http:\/\/(localhost|127\.0\.0\.1)(:|\/|$)/.test(endpoint) ? endpoint : undefined;
}
