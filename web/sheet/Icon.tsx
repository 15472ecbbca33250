const PATHS = {
  move: "M4 2.5v10l2.8-2.6 1.7 3.8 1.7-.8-1.7-3.7H12z",
  box: "M2.5 3.5h3m2 0h2m2 0h2v2.5m0 2v1.5m0 1.5v1.5h-3m-2 0h-2m-2 0h-2v-2.5m0-2v-1.5m0-1v-2",
  line: "M2.5 13.5l.8-3.2L11 2.6 13.4 5l-7.7 7.7zM9.5 4.1l2.4 2.4",
  note: "M3.5 4.5v-1.5h9v1.5M8 3v10M6 13h4",
  undo: "M5.5 3.5l-3 3 3 3M2.5 6.5h7a3.25 3.25 0 010 6.5H7",
  redo: "M10.5 3.5l3 3-3 3M13.5 6.5h-7a3.25 3.25 0 000 6.5H9",
  rub: "M6 13.5L2.5 10 9.5 3l4.5 4.5-6 6zM5.5 7l4.5 4.5M8 13.5h6",
  in: "M3.5 8h9M8 3.5v9",
  out: "M3.5 8h9",
  folded: "M6.5 4.5L10 8l-3.5 3.5",
  unfolded: "M4.5 6.5L8 10l3.5-3.5",
};

export function Icon(props: { name: keyof typeof PATHS }) {
  return (
    <svg class="sheet-icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[props.name]} />
    </svg>
  );
}
