/** Call before making a client. Setting either variable to "false" restores the SDK's default. */
export function quietSdk(): void {
  // With no credentials at hand, the SDK would wait on EC2's metadata address.
  process.env.AWS_EC2_METADATA_DISABLED ??= "true";
  // Whoever runs Plotline cannot act on the SDK's notice about its future releases.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
}
