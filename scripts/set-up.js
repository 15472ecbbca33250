import { install } from "./install.js";

/** Installs, then runs each build. A failure ends the command with its message alone. */
export async function setUp(...builds) {
  try {
    await install();
    for (const build of builds) await build();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
