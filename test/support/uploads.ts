import { randomBytes } from "node:crypto";

/** Begins as a JPEG does, which is all that the server looks at. */
export const photoOf = (bytes) => Buffer.concat([Buffer.from([0xff, 0xd8, 0xff, 0xe1]), randomBytes(bytes - 4)]);

/** Sends a file as the page does, and gives the last answer. */
export async function attach(client, diagram, content, description = { title: "Photo" }) {
  const begun = await client.request("POST", `/api/diagrams/${diagram}/uploads`, { bytes: content.length });
  if (begun.status !== 200) return begun;
  const { upload, url } = begun.body;
  const sent = await fetch(new URL(url, client.url), { method: "PUT", body: content });
  if (!sent.ok) throw new Error(`The upload was refused: ${await sent.text()}`);
  const answer = await client.request("POST", `/api/diagrams/${diagram}/attachments`, { ...description, upload });
  return { ...answer, upload, url };
}

/** Follows the redirect by hand, as a program must: a presigned request takes no other credential. */
export async function download(client, diagram, id) {
  const headers = client.token ? { authorization: `Bearer ${client.token}` } : {};
  const path = `/api/diagrams/${diagram}/attachments/${id}`;
  const first = await fetch(new URL(path, client.url), { headers, redirect: "manual" });
  const link = first.headers.get("location");
  const answer = link ? await fetch(new URL(link, client.url)) : first;
  return { status: answer.status, headers: answer.headers, link, content: Buffer.from(await answer.arrayBuffer()) };
}
