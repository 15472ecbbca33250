import { Index } from "solid-js";

/** `buttons` adds an empty cell, for a last column that holds buttons. */
export const TableHead = (props: { names: string[]; buttons?: boolean }) => (
  <thead>
    <tr>
      <Index each={props.names}>{(name) => <th scope="col">{name()}</th>}</Index>
      {props.buttons && <td />}
    </tr>
  </thead>
);
