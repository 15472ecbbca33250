export { sampleNetwork } from "./network.ts";
