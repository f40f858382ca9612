"""Theorem 2's recurrence: roots against leaves, and where the error levels off."""

from dataclasses import dataclass
from fractions import Fraction

from cs_ui.features.lessons.diagrams import Row, Series, chart, points, tally
from cs_ui.features.lessons.questions import Diagram, Number, Question
from cs_ui.text import number

_SHOWN_ITERATIONS = 5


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
    def rule(self) -> Diagram:
        c, d, owned, lent = self.c, self.d, self.owned, self.lent
        return tally(
            Row(
                f"A head variable is a root (½ + ε)c times: {owned}",
                "check",
                [(1, "settled")] * owned,
            ),
            Row(f"It is a leaf at most (½ − ε)c times: {lent}", "check", [(1, "lower")] * lent),
            Row(f"A tail variable, at most cd times: {c * d}", "check", [(d, "muted")] * c),
            note=f"{owned} × new ≤ {lent} × old + {c * d} × tail",
        )

    @property
    def fall(self) -> Diagram:
        errors = [5 * self.limit]
        for _ in range(_SHOWN_ITERATIONS):
            errors.append(self.factor * errors[-1] + self.added)
        heights = points(round(float(error), 1) for error in errors)
        level = [(0, float(self.limit)), (_SHOWN_ITERATIONS, float(self.limit))]
        return chart(
            "iterations",
            "error of the head",
            Series("bars", "lower", f"at most, starting from {errors[0]}", heights),
            Series("dashed", "ink", f"d/(2ε) × tail = {self.limit}", level),
        )

    def limit_question(self) -> Question:
        owned, lent, spill = self.owned, self.lent, self.c * self.d
        slips = {
            0: "The old error dies away, but the tail adds its part anew in every iteration.",
            self.limit / self.tail: f"That is for a tail of 1. This one is {self.tail}.",
            self.limit + self.tail: "That includes the tail’s own error. Give only the head’s.",
            self.added: "That is one iteration’s part. Some of the old error is still there.",
        }
        return Question(
            idea="Put the three counts together. In every iteration, the head’s error obeys "
            f"{owned} × new ≤ {lent} × old + {spill} × tail. The old error fades, but the tail "
            "keeps adding.",
            prompt=f"Let tail = {self.tail}. This cap on the error levels off where new and old "
            "are equal. Call that value E. What is it?",
            reply=Number(self.limit, slips),
            hint="Write E for both new and old, make the two sides equal, and solve for E.",
            working=f"{owned}E = E + {spill * self.tail}, so E = {self.limit}, however large the "
            "head was. In letters, (½ + ε)cE = (½ − ε)cE + cd × tail. So 2εE = d × tail, and "
            "<b>E = d/(2ε) × tail</b>.",
            before=self.rule,
            after=self.fall,
        )

    def next_question(self, old: int) -> Question:
        """One iteration, with the recurrence left to the student."""
        c, d, owned, lent, tail = self.c, self.d, self.owned, self.lent, self.tail
        leaves = lent * old + c * d * tail
        slips = {
            self.limit: "That is where it levels off in the end. Take just one iteration.",
            self.factor * old: "That is the head’s part. Tail variables are leaves too.",
            self.factor * old + self.added / c: "A tail variable has c checks, not one.",
            Fraction(leaves, c): "A head variable is a root only for the checks that it owns.",
            leaves: "That is the total over all the trees. How often is each variable a root?",
        }
        return Question(
            prompt=f"An expander has c = {c}, d = {d} and ε = {self.epsilon}. The head’s error is "
            f"{old}, and tail = {tail}. Count roots and leaves as the proof does. What limit does "
            "that put on the head’s error one iteration later?",
            reply=Number(Fraction(leaves, owned), slips),
            hint="How often is a head variable a root? How often, at most, is it a leaf, and how "
            "often is a tail variable?",
            working=f"A head variable is a root {owned} times. Leaves hold at most {lent} × {old} "
            f"+ {c * d} × {tail} = {leaves}, and {leaves} ÷ {owned} = {Fraction(leaves, owned)}.",
            after=self.rule,
        )
