import { expect, test } from "vitest";
import { blocking, branch } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { twoDesks } from "#test/support/two-desks.ts";

test("an occupancy in another controller's area is extended only as far as they have agreed, each time", () => {
  const { told, id } = twoDesks();
  told.send("agree-authority", { authority: id }, "tc2");
  told.issue(id);
  const until = (clock) => ({ authority: id, clearBy: iso(clock) });
  expect(told.refused("extend-authority", until("17:00"))).toMatchObject({
    code: "needs-agreement",
    detail: expect.stringMatching(/desk \(Controller 2\) has not agreed to 17:00/),
  });

  told.send("request-extension", until("14:00"));
  expect(told.of(id).clearBy).toBe(at("13:00"));
  expect(told.refused("agree-extension", until("14:00")).code).toBe("already-agreed");
  expect(told.refused("agree-extension", until("17:00"), "tc2").code).toBe("not-asked");
  expect(told.refused("agree-extension", until("14:00"), "tc3").status).toBe(403);
  const { settle } = told.attention("tc2").find((item) => item.id.startsWith("agree-time/"));
  told.send(settle.command, settle.body, "tc2");

  expect(told.refused("extend-authority", until("14:01")).code).toBe("needs-agreement");
  told.send("extend-authority", until("13:30"));
  expect(told.of(id).clearBy).toBe(at("13:30"));
  expect(told.refused("extend-authority", until("14:00")).code).toBe("needs-agreement");
});

test("a want of agreement names the desk and its controller", () => {
  const { told, id } = twoDesks();
  expect(told.refused("issue-authority", told.issuing(id)).detail).toMatch(
    /the Waikato desk \(Controller 2\) has not agreed/,
  );
});

test("nobody is asked about an occupancy that is wholly in its own controller's areas", () => {
  const told = branch();
  const authority = told.given(blocking("ecmt").workBetween(32, 36));
  expect(told.refused("request-extension", { authority, clearBy: iso("14:00") }).code).toBe("nobody-to-ask");
});

test("14.4: compulsory stop protection is not extended past its bulletin's hours", () => {
  const told = branch();
  told.boardsBulletin("355", "ecmt", 29, 32);
  const boards = { protection: "compulsory-stop", reference: "355", blocking: false };
  const authority = told.given(blocking("ecmt").workBetween(30, 31).with(boards));
  told.send("extend-authority", { authority, clearBy: iso("23:59") });
  expect(told.refused("extend-authority", { authority, clearBy: iso("01:00", "2027-03-11") }).rule).toBe("14.4");
});
