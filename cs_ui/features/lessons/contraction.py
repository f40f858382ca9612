"""Theorem 2's count: roots against leaves, what the tail adds, and where the error levels off."""

from dataclasses import dataclass
from fractions import Fraction

from cs_ui.features.lessons.diagrams import Row, Series, chart, points, tally
from cs_ui.features.lessons.questions import Diagram, Number, Question
from cs_ui.text import number

_SHOWN_ITERATIONS = 6


@dataclass(frozen=True)
class Contraction:
    """A (c, d)-regular expander in which a head variable owns so many of its checks."""

    c: int
    d: int
    owned: int
    tail: int

    @property
    def lent(self) -> int:
        return self.c - self.owned

    @property
    def epsilon(self) -> str:
        return number(self.owned / self.c - 0.5)

    @property
    def factor(self) -> Fraction:
        return Fraction(self.lent, self.owned)

    @property
    def added(self) -> Fraction:
        return Fraction(self.c * self.d * self.tail, self.owned)

    @property
    def limit(self) -> Fraction:
        return self.added / (1 - self.factor)

    @property
    def head_rows(self) -> list[Row]:
        roots = f"A head variable is a root once through each of the {self.owned} checks it owns"
        leaves = "It is a leaf at most once through each check that it does not own"
        return [
            Row(roots, "check", [(1, "settled")] * self.owned),
            Row(leaves, "check", [(1, "lower")] * self.lent),
        ]

    @property
    def rows(self) -> list[Row]:
        leaves = f"A tail variable is a leaf at most d = {self.d} times through each check"
        return [*self.head_rows, Row(leaves, "check", [(self.d, "muted")] * self.c)]

    @property
    def rule(self) -> Diagram:
        return tally(*self.rows, note=f"next error ≤ {self.factor} × error + {self.added}")

    @property
    def fall(self) -> Diagram:
        errors = [5 * self.limit]
        for _ in range(_SHOWN_ITERATIONS):
            errors.append(self.factor * errors[-1] + self.added)
        level = [(0, float(self.limit)), (_SHOWN_ITERATIONS, float(self.limit))]
        return chart(
            "iterations",
            "error of the head",
            Series(
                "bars", "lower", f"at most, starting from {errors[0]}", points(map(float, errors))
            ),
            Series("dashed", "ink", f"d/(2ε) × tail = {self.limit}", level),
        )

    def factor_question(self) -> Question:
        slips = {
            Fraction(
                self.owned, self.c
            ): "That is the share of checks that it owns. Compare leaves with roots.",
            Fraction(self.lent, self.c): f"It is a root only {self.owned} times, not {self.c}.",
            1 / self.factor: "Upside down: the roots carry the new error, and the leaves the old.",
        }
        return Question(
            idea="A leaf may be in the head too, so error is passed on. Here expansion helps: "
            "each head variable can <b>own</b> a share ½ + ε of its c checks, with no check owned "
            "twice. It is the root of one tree through each of those. It is a leaf only where "
            "another owner uses one of the rest, and each is used once at most.",
            prompt=f"Let c = {self.c} and ε = {self.epsilon}, with no tail. Over all the trees, "
            "the roots’ new errors add up to at most the leaves’ old ones. By what factor, at "
            "most, is the head’s error multiplied?",
            reply=Number(self.factor, slips),
            hint=f"The new error is counted {self.owned} times. How often is the old one counted?",
            working=f"{self.owned} × new ≤ {self.lent} × old, so the factor is {self.factor}. In "
            "letters it is (½ − ε)c ÷ (½ + ε)c = (1 − 2ε)/(1 + 2ε): below 1, thanks to ε.",
            before=tally(*self.head_rows),
            after=tally(*self.head_rows, note=f"next error ≤ {self.factor} × error"),
        )

    def added_question(self) -> Question:
        c, d, tail = self.c, self.d, self.tail
        slips = {
            d * tail: f"That is for one check. There are {c}, and then the roots to divide by.",
            self.added / tail: f"That is for a tail of 1. This one is {tail}.",
            c * d * tail: f"That is over all the trees, which count the head {self.owned} times.",
        }
        return Question(
            idea="Now the tail. Each check adds up <b>d</b> variables, and each of them may route "
            "one tree through it. So a tail variable is a leaf at most d times at each of its c "
            "checks. Its error is at most its own value.",
            prompt=f"Let d = {d}, and let the tail add up to {tail}. At most how much does it add "
            "to the head’s error in one iteration?",
            reply=Number(self.added, slips),
            hint="Count the tail as often as it can be a leaf. Divide by the roots, as before.",
            working=f"The leaves hold at most {c} × {d} × {tail} = {c * d * tail} of tail, and "
            f"{c * d * tail} ÷ {self.owned} = {self.added}. In letters it is cd ÷ (½ + ε)c = "
            "2d/(1 + 2ε) times the tail.",
            before=tally(*self.rows),
            after=self.rule,
        )

    def limit_question(self) -> Question:
        return Question(
            prompt="So each iteration multiplies the limit on the head’s error by your factor, and "
            "adds the tail’s part. At what value does it level off?",
            reply=self._limit_reply(),
            hint="It levels off at the value E that an iteration leaves unchanged: "
            "E = factor × E + the tail’s part.",
            working=self._levelling,
            before=self.rule,
            after=self.fall,
        )

    def whole_question(self) -> Question:
        """The series, from the letters."""
        return Question(
            prompt="An iteration takes the head’s error E to at most (1 − 2ε)/(1 + 2ε) × E + "
            f"2d/(1 + 2ε) × tail. Let ε = {self.epsilon}, d = {self.d} and tail = {self.tail}. At "
            "what value does that limit level off?",
            reply=self._limit_reply(),
            hint="Put the numbers in. Then find the E that an iteration leaves unchanged.",
            working=self._levelling,
            after=self.fall,
        )

    @property
    def _levelling(self) -> str:
        factor, added = self.factor, self.added
        return (
            f"It levels off where E = {factor} × E + {added}. So {1 - factor} × E = {added}, and "
            f"E = {self.limit}. In letters it is d/(2ε) times the tail. The tail’s own error adds "
            "at most one tail more."
        )

    def _limit_reply(self) -> Number:
        slips = {
            0: "The old error dies away, but the tail adds its part anew in every iteration.",
            self.limit + self.tail: "That includes the tail’s own error. Give only the head’s.",
            self.added * (1 + self.factor): "That is two iterations’ worth. More keep coming.",
            self.added: "That is one iteration’s part. Some of every earlier part is still there.",
        }
        return Number(self.limit, slips)
