import { useNavigate } from "@solidjs/router";
import { CATALOGUE_CHANGED } from "#shared/wire/notices.ts";
import { useShift } from "#web/live/shift.ts";

export const useContents = () => useShift().createQuery("GET /catalogue", () => ({}), CATALOGUE_CHANGED);

/** Goes back to the administration page, which says what became of the import. */
export function useFinishImport() {
  const navigate = useNavigate();
  const { edition, desks } = useShift();
  return async (changed: boolean, stored: string) => {
    await Promise.all([edition.refresh(), desks.refresh()]);
    navigate("/admin", { state: { notice: changed ? stored : "It is already stored. Nothing changed." } });
  };
}
