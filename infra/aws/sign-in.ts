import { CfnOutput, Duration, Fn, RemovalPolicy, SecretValue, Stack } from "aws-cdk-lib";
import {
  AccountRecovery,
  CfnUserPoolGroup,
  ClientAttributes,
  FeaturePlan,
  Mfa,
  OAuthScope,
  UserPool,
} from "aws-cdk-lib/aws-cognito";
import type { Construct } from "constructs";
import type { OidcSettings } from "#functions/people/oidc-settings.ts";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { ROLE_NAMES, ROLES } from "#shared/ledger/roles.ts";
import { acknowledge } from "./acknowledge.ts";
import type { BundledFunction } from "./bundled-function.ts";
import type { Settings } from "./settings.ts";

/** A pool that nobody can join unasked, with a group for each role. It outlives the stack. */
function cognito(scope: Construct, siteUrl: string): OidcSettings {
  const pool = new UserPool(scope, "People", {
    selfSignUpEnabled: false,
    signInCaseSensitive: false,
    featurePlan: FeaturePlan.ESSENTIALS,
    accountRecovery: AccountRecovery.NONE,
    mfa: Mfa.OPTIONAL,
    mfaSecondFactor: { otp: true, sms: false },
    passwordPolicy: {
      minLength: SIGN_IN_LIMITS.passwordCharacters.least,
      requireLowercase: true,
      requireUppercase: true,
      requireDigits: true,
      requireSymbols: true,
      tempPasswordValidity: Duration.days(7),
    },
    deletionProtection: true,
    removalPolicy: RemovalPolicy.RETAIN,
  });
  const { userPoolId } = pool;
  for (const role of ROLES)
    new CfnUserPoolGroup(pool, role, { userPoolId, groupName: role, description: ROLE_NAMES[role] }).applyRemovalPolicy(
      RemovalPolicy.RETAIN,
    );
  // The name must be unique in the region, as the id at the end of the stack's ARN is.
  const domainPrefix = `plotline-${Fn.select(2, Fn.split("/", Stack.of(scope).stackId))}`;
  pool.addDomain("Domain", { cognitoDomain: { domainPrefix } });
  // The client needs no secret: PKCE binds a code to the sign-in that asked for it.
  const client = pool.addClient("Plotline", {
    preventUserExistenceErrors: true,
    // People may not change their own attributes, as their name stands on what they sign.
    writeAttributes: new ClientAttributes().withStandardAttributes({ locale: true }),
    oAuth: {
      flows: { authorizationCodeGrant: true },
      scopes: [OAuthScope.OPENID, OAuthScope.PROFILE, OAuthScope.EMAIL],
      callbackUrls: [`${siteUrl}/api/session/callback`],
    },
  });
  new CfnOutput(scope, "UserPool", { value: userPoolId });

  acknowledge(pool, {
    COG2: "A second factor is the railway's choice: a lost phone must not leave a desk unworked.",
    COG8: "Threat protection may block a sign-in at a relief centre, and is the railway's choice.",
  });
  return { issuer: pool.userPoolProviderUrl, clientId: client.userPoolClientId, rolesClaim: "cognito:groups" };
}

/** CloudFormation fetches the secret as it deploys, so the template never holds it. */
const withSecret = ({ secretName, ...issuer }: NonNullable<Settings["ownIssuer"]>): OidcSettings => ({
  ...issuer,
  clientSecret: secretName && SecretValue.secretsManager(secretName).unsafeUnwrap(),
});

/** People sign in at the railway's own issuer, or else at Cognito. */
export function addSignIn(api: BundledFunction, siteUrl: string, ownIssuer: Settings["ownIssuer"]): void {
  const { issuer, clientId, clientSecret, rolesClaim } = ownIssuer
    ? withSecret(ownIssuer)
    : cognito(Stack.of(api), siteUrl);
  api.setVariable("PLOTLINE_OIDC_ISSUER", issuer);
  api.setVariable("PLOTLINE_OIDC_CLIENT_ID", clientId);
  api.setVariable("PLOTLINE_OIDC_ROLES_CLAIM", rolesClaim);
  if (clientSecret) api.setVariable("PLOTLINE_OIDC_CLIENT_SECRET", clientSecret);
}
