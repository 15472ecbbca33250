import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const SIGN_IN_PAGE = '<form method="post"><label>Railway account <input name="who" autofocus></label></form>';

/**
 * A real OpenID provider on loopback, which believes whoever names one of `people`. `settings` go to the host; then
 * `serve` tells the provider the host's address.
 */
export async function startIssuer(people, clientSecret?) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });

  function serve(siteUrl) {
    const authentication = clientSecret ? { client_secret: clientSecret } : { token_endpoint_auth_method: "none" };
    const provider = new Provider(issuer, {
      clients: [{ client_id: "plotline", redirect_uris: [`${siteUrl}/api/session/callback`], ...authentication }],
      jwks: { keys: [key] },
      cookies: { keys: ["only for tests"] },
      claims: { openid: ["sub"], profile: ["name", "preferred_username", "cognito:groups"], email: ["email"] },
      conformIdTokenClaims: false,
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, IdToken: 600, Interaction: 600, Session: 600, Grant: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
      renderError: (context, out) => Object.assign(context, { body: out }),
    });
    const answer = provider.callback();
    server.on("request", async (request, response) => {
      if (!request.url.startsWith("/interaction/")) return answer(request, response);
      if (request.method === "GET") return response.setHeader("content-type", "text/html").end(SIGN_IN_PAGE);
      const accountId = new URLSearchParams(await text(request)).get("who");
      if (!people[accountId]) return provider.interactionFinished(request, response, { error: "access_denied" });
      const grant = new provider.Grant({ accountId, clientId: "plotline" });
      grant.addOIDCScope("openid profile email");
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }

  return {
    settings: { issuer, clientId: "plotline", clientSecret, rolesClaim: "cognito:groups" },
    serve,
    close: () => server.close().closeAllConnections(),
  };
}
