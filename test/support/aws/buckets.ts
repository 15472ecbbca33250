import { createHash, createHmac } from "node:crypto";
import { buffer } from "node:stream/consumers";

const SECRET = "test";
const escaped = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

/** Signature Version 4 for a query, from its specification, over the request as it arrived. */
function isPresigned({ method, headers }, { pathname, searchParams }) {
  const { "X-Amz-Signature": signature, ...query } = Object.fromEntries(searchParams);
  const signed = query["X-Amz-SignedHeaders"];
  const canonical = [
    method,
    pathname,
    Object.keys(query)
      .sort()
      .map((name) => `${escaped(name)}=${escaped(query[name])}`)
      .join("&"),
    ...signed.split(";").map((name) => `${name}:${headers[name]}`),
    "",
    signed,
    "UNSIGNED-PAYLOAD",
  ].join("\n");
  const scope = query["X-Amz-Credential"].split("/").slice(1);
  const digest = createHash("sha256").update(canonical).digest("hex");
  const text = ["AWS4-HMAC-SHA256", query["X-Amz-Date"], scope.join("/"), digest].join("\n");
  const mac = (key, part) => createHmac("sha256", key).update(part).digest();
  return [...scope, text].reduce(mac, `AWS4${SECRET}`).toString("hex") === signature;
}

/** The template's buckets, with as much of S3's manner as Plotline relies on. Objects are keyed "bucket/key". */
export function bucketsOf(resources, permits) {
  const objects = new Map();

  async function answer(request, response) {
    const url = new URL(request.url, "http://127.0.0.1");
    const { method, headers } = request;
    const body = await buffer(request);
    const fail = (status, code) => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    const path = url.pathname.slice(1);
    const [name] = path.split("/");
    const bucket = resources("S3::Bucket").find(({ id }) => id.toLowerCase() === name);
    if (!bucket) return fail(404, "NoSuchBucket");
    if (!headers.authorization && !(url.searchParams.has("X-Amz-Signature") && isPresigned(request, url)))
      return fail(403, "SignatureDoesNotMatch");
    const action = { PUT: "s3:PutObject", DELETE: "s3:DeleteObject" }[method] ?? "s3:GetObject";
    const condition = headers["if-none-match"];
    if (!permits(request, { action, resource: `arn:aws:s3:::${path}`, condition })) return fail(403, "AccessDenied");

    if (method === "PUT") {
      const checksum = headers["x-amz-checksum-sha256"];
      if (bucket.ObjectLockEnabled && !checksum) return fail(400, "InvalidRequest");
      if (checksum && checksum !== createHash("sha256").update(body).digest("base64")) return fail(400, "BadDigest");
      // A link is signed before the body is known, so a checksum in it can only be wrong.
      if (url.search.includes("x-amz-checksum-")) return fail(400, "BadDigest");
      if (condition && objects.has(path)) return fail(412, "PreconditionFailed");
      objects.set(path, body);
      return response.end();
    }
    if (!objects.has(path))
      return permits(request, { action: "s3:ListBucket", resource: `arn:aws:s3:::${name}` })
        ? fail(404, "NoSuchKey")
        : fail(403, "AccessDenied");
    const type = url.searchParams.get("response-content-type") ?? "binary/octet-stream";
    response.writeHead(200, { "content-type": type }).end(objects.get(path));
  }
  return { objects, answer };
}
