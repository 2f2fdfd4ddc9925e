"""What Open problems says of the data, counted again from the published values."""

import csv
import re
from fractions import Fraction
from math import ceil


def test_each_pattern_is_what_the_values_show(site):
    page = " ".join(re.sub("<[^>]*>", "", (site / "open-problems/index.html").read_text()).split())
    lines = csv.DictReader((site / "data/values.csv").read_text().splitlines())
    hard = [line for line in lines if int(line["p"]) > int(line["k"]) > 1]
    least = {line["id"]: 1 / Fraction(line["gamma"]) for line in hard}

    def share(answers):
        some = "all" if all(answers) else f"{sum(answers):,} of the"
        return f"{some} {len(answers):,} entries"

    assert (
        f"known has one target in {share([line['any_target_rows'] == '1' for line in hard])}"
        in page
    )
    excess = [int(v["any_rows_upper"]) - ceil(least[v["id"]]) for v in hard if v["k"] == "2"]
    assert f"+{max(excess)} rows in every entry" in page
    assert f"in {share([rows == 0 for rows in excess])}" in page
    factors = [
        int(v["cpa_any_rows_upper"]) / least[v["id"]] for v in hard if least[v["id"]] >= 1000
    ]
    if stated := re.search(r"CPA known has at most ([\d.]+) times", page):
        assert max(factors) <= Fraction(stated[1]) < max(factors) * Fraction(11, 10)
        assert f"in {share([factor <= 2 for factor in factors])}" in page
    assert bool(stated) == bool(factors)
