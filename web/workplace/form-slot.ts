import { createSignal, type JSX } from "solid-js";
import type { Workplace } from "./workplace.ts";

interface OpenForm {
  title: string;
  render(): JSX.Element;
  /** What the form's own components are given. */
  workplace: Workplace;
}

/**
 * The one form beside the sheet. A form's answer may come after the user has left it, so from then on that form can
 * neither close nor replace another, nor move the selection. A form that it opens carries on its work.
 */
export function createFormSlot(workplaceOf: () => Workplace) {
  const [form, setForm] = createSignal<OpenForm>();
  let current: Workplace | undefined;

  function close() {
    setForm();
    workplaceOf().setDraft(undefined);
  }

  function openForm(title: string, render: OpenForm["render"]) {
    const outer = workplaceOf();
    const own: Workplace = {
      ...outer,
      openForm: (title, render) => current === own && setForm({ title, render, workplace: own }),
      closeForm: () => current === own && close(),
      select: (id) => current === own && outer.select(id),
    };
    current = own;
    own.openForm(title, render);
  }

  function closeForm() {
    current = undefined;
    close();
  }

  return { form, openForm, closeForm };
}
