/** Call before making a client. Either variable can be set to "false" to have the SDK's own way back. */
export function quietSdk(): void {
  // With no credentials at hand, it would wait on EC2's metadata address.
  process.env.AWS_EC2_METADATA_DISABLED ??= "true";
  // Its notice about its own future releases is nothing that whoever runs Plotline can act on.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
}
