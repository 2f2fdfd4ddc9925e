// All of a pair that a worker holds: its rows, a page at a time, and the comparison on k columns.

import { button, element, inBrief } from "../page/dom.js";
import { Comparison, MOST_SHOWN } from "./compare.js";
import { Progress } from "./progress.js";
import { Cancelled, Remote } from "./remote.js";
import { pages } from "./rows.js";

const COUNTED_AT_ONCE = 300_000; // tuples. Counting more waits for the reader's word.
const MOST_COUNTED = 100_000_000;

export class Explorer {
  element = element("div", { class: "pair explorer" });

  constructor(remote) {
    this.remote = remote;
    this.counter = new Remote(remote.source); // counting can be long, and must not hold up the pages
  }

  /** Fill the element. The comparison starts on the `picked` columns, or on the first k. `paging` is as for `pages`. */
  async open(described, picked, paging) {
    const progress = new Progress("Counting tuples");
    const comparison = new Comparison(described, this.element, (columns) => count(columns, COUNTED_AT_ONCE), picked);

    const count = async (columns, most) => {
      if (this.counter.isBusy) this.counter.stop(new Cancelled());
      if (!columns) return;
      const again = button("Count them", () => count(columns, MOST_COUNTED));
      const counting = progress.run(this.counter, "compare", { columns, shown: MOST_SHOWN, most });
      comparison.say(progress.element);
      try {
        const found = await counting;
        if (!found.work) comparison.show(columns, found);
        else comparison.say(`There are up to ${inBrief(found.work)} tuples here`, ...(found.work > MOST_COUNTED ? [", too many to count."] : [". ", again]));
      } catch (error) {
        if (error.message) comparison.say(error.message, " ", again); // else other columns were picked
      }
    };

    const rows = await pages(this.remote, described, () => comparison.markColumns(), paging);
    this.element.replaceChildren(rows, comparison.element);
    comparison.update();
  }

  close() {
    for (const remote of [this.remote, this.counter]) remote.stop(new Cancelled());
  }
}
