// The plans of this visit, side by side.
import { button, byId, element } from "../../report/page/dom.js";
import { counted } from "../../report/text/wording.js";
import type { Answer, Plan } from "./answers.js";
import { withClass } from "./fields.js";
import { differing, settingText, settingTexts } from "./settings.js";

const HEADINGS = ["Plan", "Settings", "Cost", "Reach", "Stressed reach"];
const SHOWN_NAMES = 30;

/** A row has the settings in which the plans differ, and the other settings stand once below the table. */
export function showPlans(plans: readonly Plan[], selected: Plan | undefined, select: (plan: Answer) => void): void {
  byId("plans").hidden = plans.length === 0;
  if (plans.length === 0) return;
  const varied = differing(...plans.map(({ values }) => values));
  const rows = plans.map((plan) => {
    const { name, values, from, trial, outcome } = plan;
    const origin = from && `${from.values === values ? "From" : "To be sturdier than"} ${from.name}`;
    const own = settingTexts(values, plans.length > 1 ? varied : undefined);
    const cells = [
      [button(name, () => select(plan))],
      [[origin, ...own].filter(Boolean).join(" · ") || "The shared settings"],
      [outcome.plan.cost],
      [outcome.plan.reach],
      trial
        ? [
            trial.reach,
            trial.collapses ? withClass("alert", element("strong", " collapses")) : "",
            element("small", trial.disturbance),
          ]
        : ["not tested"],
    ].map((children) => element("td", element("div", ...children)));
    for (const [i, cell] of cells.entries()) cell.dataset.heading = HEADINGS[i];
    return withClass(plan === selected ? "selected" : "", element("tr", ...cells));
  });
  byId("plan-table").replaceChildren(element("tr", ...HEADINGS.map((heading) => element("th", heading))), ...rows);
  const shared = Object.entries(plans[0].values).flatMap(([id, value]) =>
    value === undefined || varied.includes(id) ? [] : settingText(id, value),
  );
  byId("shared").textContent = `Shared: ${shared.join(" · ")}`;
  byId("shared").hidden = plans.length < 2 || shared.length === 0;
  byId("comparing").hidden = plans.length < 2;
  offerPlans(plans);
}

/** Fills the two menus of plans to compare. A new plan is compared with the plan that it came from, or the plan before it. */
function offerPlans(plans: readonly Plan[]): void {
  const menus = ["first-plan", "second-plan"].map((id) => byId<HTMLSelectElement>(id));
  if (menus[0].length === plans.length || plans.length < 2) return;
  const compare = (): void => showOverlap(plans[menus[0].selectedIndex], plans[menus[1].selectedIndex]);
  const last = plans.length - 1;
  const origin = plans.indexOf(plans[last].from as Plan);
  for (const [i, menu] of menus.entries()) {
    menu.replaceChildren(...plans.map(({ name }) => new Option(name)));
    menu.selectedIndex = [origin < 0 ? last - 1 : origin, last][i];
    menu.onchange = compare;
  }
  compare();
}

function showOverlap(first: Plan, second: Plan): void {
  const among = (plan: Plan, other: Plan, isShared: boolean): readonly string[] => {
    const others = new Set(other.outcome.plan.chosen);
    return plan.outcome.plan.chosen.filter((id) => others.has(id) === isShared);
  };
  const lists = [
    ["In both", among(first, second, true)],
    [`Only in ${first.name}`, among(first, second, false)],
    [`Only in ${second.name}`, among(second, first, false)],
  ] as const;
  byId("overlap").replaceChildren(
    ...lists.flatMap(([title, ids]) => {
      const more = ids.length > SHOWN_NAMES ? ` and ${counted(ids.length - SHOWN_NAMES, "other")}` : "";
      return [element("dt", title), element("dd", `${ids.slice(0, SHOWN_NAMES).join(", ") || "nobody"}${more}`)];
    }),
  );
}
