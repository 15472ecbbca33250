export const REGION = "ap-southeast-2";
export const ACCOUNT = "111122223333";

const PSEUDO = {
  "AWS::Region": REGION,
  "AWS::AccountId": ACCOUNT,
  "AWS::Partition": "aws",
  "AWS::URLSuffix": "aws.test",
};

/** A template's resources as CloudFormation would make them, named after their logical ids unless it names them. */
export function resourcesOf({ Resources }) {
  const isBucket = (id) => Resources[id]?.Type === "AWS::S3::Bucket";
  const nameOf = (id) => (isBucket(id) ? id.toLowerCase() : (Resources[id]?.Properties?.TableName ?? id));
  function attribute(id, name) {
    if (name === "DomainName") return `${id.toLowerCase()}.cloudfront.test`;
    if (name === "ProviderURL") return `https://cognito.aws.test/${id}`;
    if (isBucket(id)) return name === "Arn" ? `arn:aws:s3:::${nameOf(id)}` : `${nameOf(id)}.s3.${REGION}.aws.test`;
    const service = Resources[id].Type.split("::")[1].toLowerCase();
    return `arn:aws:${service}:${REGION}:${ACCOUNT}:${service === "dynamodb" ? `table/${nameOf(id)}` : id}`;
  }
  function resolve(value) {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(resolve);
    if (value.Ref) return PSEUDO[value.Ref] ?? nameOf(value.Ref);
    if (value["Fn::GetAtt"]) return attribute(...value["Fn::GetAtt"]);
    if (value["Fn::Join"]) return resolve(value["Fn::Join"][1]).join(value["Fn::Join"][0]);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolve(inner)]));
  }
  const all = Object.entries(resolve(Resources)).map(([id, { Properties, ...resource }]) => ({
    ...resource,
    ...Properties,
    id,
    type: resource.Type,
  }));
  return (type) => all.filter((resource) => resource.type === `AWS::${type}`);
}

/** Ours, and not the uploader that CDK adds. */
export const plotlineFunctions = (resources) =>
  resources("Lambda::Function").filter(({ Runtime }) => Runtime.startsWith("nodejs"));

export const matches = (patterns, text) =>
  [patterns].flat().some((pattern) => {
    const literals = pattern.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
    return new RegExp(`^${literals.join(".*")}$`).test(text);
  });

/** IAM's rule: a denial wins, and what is not allowed is denied. Anything cleverer in a policy is an error here. */
export function decide(resources, lambda, action, resource) {
  const role = resources("IAM::Role").find(({ id }) => lambda.Role.endsWith(`:${id}`));
  if (role.ManagedPolicyArns || role.Policies) throw new Error(`${role.id} has a policy that is not checked.`);
  const effects = resources("IAM::Policy")
    .filter(({ Roles }) => Roles.includes(role.id))
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .flatMap(({ Effect, Action, Resource, ...more }) => {
      if (Object.keys(more).length > 0) throw new Error(`A statement has ${Object.keys(more)}, which is not checked.`);
      return matches(Action, action) && matches(Resource, resource) ? [Effect] : [];
    });
  return effects.includes("Deny") ? "denied" : effects.includes("Allow") ? "allowed" : "not allowed";
}

/** The function behind a route, provided that it lets the gateway call it from there. */
export function functionBehind(resources, routeKey, path) {
  const route = resources("ApiGatewayV2::Route").find(({ RouteKey }) => RouteKey === routeKey);
  const { IntegrationUri } = resources("ApiGatewayV2::Integration").find(({ id }) => route.Target.endsWith(`/${id}`));
  const lambda = plotlineFunctions(resources).find(({ id }) => IntegrationUri.includes(`:${id}`));
  const { StageName } = resources("ApiGatewayV2::Stage").find(({ ApiId }) => ApiId === route.ApiId);
  const caller = `arn:aws:execute-api:${REGION}:${ACCOUNT}:${route.ApiId}/${StageName}/${path}`;
  const permitted = resources("Lambda::Permission").some(
    ({ FunctionName, SourceArn }) =>
      FunctionName.endsWith(`:${lambda.id}`) && matches(SourceArn.replace("{proxy+}", "*"), caller),
  );
  if (!permitted) throw new Error(`${lambda.id} may not be called from ${caller}.`);
  return { lambda, domainName: `${route.ApiId}.execute-api.${REGION}.aws.test` };
}
