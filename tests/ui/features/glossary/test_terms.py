"""Which words are found as terms."""

from tests.node import evaluate

CASES = {
    "Each check’s offer is an upper bound.": "check:check offer:offer bound:upper bound",
    "Nearly sparse, or k-sparse": "nearly-sparse:Nearly sparse sparse:k-sparse",
    "|Γ(W)| ≥ 2ε|T|": "neighbours:Γ W:W epsilon:ε T:T",
    "We checked The details of a well-settled headline, T¹": "",
    "density evolution's threshold": "density-evolution:density evolution threshold:threshold",
}


def test_terms_are_whole_words_and_the_longest_wins():
    find = """(texts) => texts.map((text) => findTerms(text)
        .map(({ id, start, length }) => `${id}:${text.substr(start, length)}`).join(" "))"""
    assert evaluate("player/web/glossary/linking.js", find, [*CASES]) == [*CASES.values()]


def test_each_term_has_its_own_anchor_and_a_pattern_with_no_group():
    read = (
        "() => TERMS.map(({ id, pattern }) => [id, RegExp(`${pattern.source}|`).exec('').length])"
    )
    terms = evaluate("player/web/glossary/terms.js", read, None)
    assert len({name for name, _ in terms}) == len(terms) > 20
    assert {groups for _, groups in terms} == {1}
