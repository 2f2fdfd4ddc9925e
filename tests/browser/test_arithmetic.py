"""The scripts' numbers, against Python's."""

import random
from fractions import Fraction

import pytest

from arpa_catalog.formats.decimals import decimal, decimal_range
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.site.pages.plain_text import rounded_up
from arpa_catalog.site.pages.rendering import file_size


def test_the_scripts_spell_a_decimal_as_the_pages_do(modules):
    values = {Fraction(n, d) for d in range(1, 60) for n in range(1, d + 1)}
    values |= {Fraction(10**7 + step, 10 ** (8 + e)) for step in (-1, 0, 1) for e in range(7)}
    values = sorted(values | {Fraction(10**7 - 1, 10**7), Fraction(2, 3 * 10**400)})
    shown = modules.evaluate(
        """async ([url, values]) => {
            const { decimal, decimalRange, parseFraction } = await import(url);
            return values.map(parseFraction).map((v) => [decimal(v), decimalRange(v, v, 3)]);
        }""",
        ["./find/fraction.js", list(map(str, values))],
    )
    assert shown[values.index(Fraction(2, 27))] == ["0.0740741", "0.0740 to 0.0741"]
    assert shown == [[decimal(value), decimal_range(value, value)] for value in values]


def test_the_finder_rounds_a_gap_as_the_pages_do(modules):
    gaps = [Fraction(text) for text in ("1", "1.00046", "1.001", "1.0099", "1.01", "1.2", "99.99")]
    shown = modules.evaluate(
        """async ([url, gaps]) => {
            const { parseFraction, roundedUp } = await import(url);
            return gaps.map((gap) => roundedUp(parseFraction(gap)));
        }""",
        ["./find/fraction.js", list(map(str, gaps))],
    )
    assert shown == ["1", "1.0005", "1.001", "1.010", "1.01", "1.20", "99.99"]
    assert shown == list(map(rounded_up, gaps))


def test_a_size_is_spelt_as_on_the_pages(modules):
    sizes = [0, 999, 1000, 9940, 9960, 999_400, 999_600, 12_345_678, 593_000_000]
    spell = 'async (sizes) => sizes.map((await import("./page/dom.js")).fileSize)'
    assert modules.evaluate(spell, sizes) == list(map(file_size, sizes))


def past_the_grid(chance):
    """Draw a triple, often one on the edge of a formula: a prime, a multiple, or p close to q."""
    q = chance.choice([chance.randint(25, 101), chance.randint(25, 10**4), 29, 97, 10**9 + 7])
    k = chance.choice([1, 2, 2, 2, 3, 4, 5, 6, chance.randint(1, 40)])
    p = chance.choice(
        [k, q - 1, q - 2, q * k // (k + 1), q * k // (k + 1) + 1, chance.randint(1, 100)]
    )
    if chance.random() < 0.05:
        q, p = 2 * k + 25, (k := 2 * k + 24)
    return Triple(q, p, k) if k <= p < q and p <= 100 else past_the_grid(chance)


@pytest.mark.slow
def test_the_formulas_for_gamma_and_its_relaxation_are_those_of_python(modules, relaxed_bounds):
    chance = random.Random(0)
    copies = {Triple(5 * m, 4 * m + more, 4) for m in (5, 6) for more in (-1, 0)}
    triples = sorted(copies | {past_the_grid(chance) for _ in range(800)})
    found = modules.evaluate(
        """async (triples) => {
            const { spell } = await import("./find/fraction.js");
            const { gammaOf } = await import("./find/gamma.js");
            const { relaxedBounds } = await import("./find/relaxed.js");
            const found = [];
            for (const [q, p, k] of triples.map((triple) => triple.map(BigInt))) {
                const { value } = await gammaOf({ q, p, k });
                found.push([value, ...await relaxedBounds({ q, p, k })].map(spell));
            }
            return found;
        }""",
        list(map(list, triples)),
    )
    expected = [(gamma(*triple), *relaxed_bounds(*triple)) for triple in triples]
    assert dict(zip(triples, found, strict=True)) == {
        triple: list(map(str, values)) for triple, values in zip(triples, expected, strict=True)
    }
    gains = {t.k for t, (value, lower, _) in zip(triples, expected, strict=True) if lower > value}
    assert len(triples) > 400 and gains >= {1, 2, 3, 4, 5}
