"""Theorem 1's count: edges as tokens in checks, the share of W that leaves, and the logarithm."""

from dataclasses import dataclass
from fractions import Fraction

from cs_ui.features.lessons.diagrams import Row, Series, chart, points, tally
from cs_ui.features.lessons.questions import Diagram, Number, Question, choice
from cs_ui.text import T, W, counted, number

_SIZE_OF_W = 3


@dataclass(frozen=True)
class Tokens:
    """A set T of this size, with c edges a variable, that reaches so many checks."""

    size: int
    c: int
    checks: int

    @property
    def edges(self) -> int:
        return self.size * self.c

    @property
    def spare(self) -> int:
        return self.edges - self.checks

    @property
    def lone(self) -> int:
        return self.checks - self.spare

    @property
    def freed(self) -> int:
        return -(-self.lone // self.c)

    @property
    def epsilon(self) -> str:
        return number(float(Fraction(self.checks, self.edges) - Fraction(1, 2)))

    @property
    def in_hand(self) -> Diagram:
        return tally(
            self._variables(self.c),
            Row(f"The {self.checks} checks that they reach", "check", [(0, "muted")] * self.checks),
        )

    @property
    def dropped(self) -> Diagram:
        filled = [(2, "lower")] * self.spare + [(1, "settled")] * self.lone
        caption = f"At worst, {self.spare} checks hold two tokens, and {self.lone} hold one"
        return tally(self._variables(self.c), Row(caption, "check", filled))

    @property
    def worst_case(self) -> str:
        return (
            f"Each of the {self.checks} checks takes one token, which leaves {self.edges} − "
            f"{self.checks} = {self.spare}. Those can spoil at most {self.spare} checks, so "
            f"{self.checks} − {self.spare} = {self.lone} keep just one."
        )

    def lone_question(self) -> Question:
        slips = {
            0: "Try it. Two tokens in every check would take more tokens than there are.",
            self.checks: "The tokens left over must go somewhere too. How many checks can they "
            "spoil?",
            self.spare: "That many tokens are left once each check has one. How many checks can "
            "they <i>not</i> reach?",
        }
        return Question(
            idea=f"Now take a larger graph, with c = {self.c} edges at every variable. Think of "
            f"each edge of {T} as a token, dropped into its check. We want checks with just one.",
            prompt=f"{T} has {self.size} members, so {self.edges} tokens. They land in "
            f"{self.checks} different checks. However they fall, at least how many checks hold "
            "exactly one?",
            reply=Number(self.lone, slips),
            hint="Give each check one token. Then use the rest to spoil as many as you can.",
            working=self.worst_case,
            before=self.in_hand,
            after=self.dropped,
        )

    def freed_question(self) -> Question:
        return Question(
            idea=f"A check with one token sees just one member of {T}, so it frees that member "
            f"from {W}. But several such checks may free the same one.",
            prompt=f"At least how many variables leave {W}?",
            reply=self._freed_reply(),
            hint=f"One variable has {self.c} tokens. At most how many of those checks can be its?",
            working=self._sharing,
            before=self.dropped,
        )

    def whole_question(self) -> Question:
        """Both counts at once, from ε."""
        return Question(
            prompt=f"{T} has {self.size} members, with c = {self.c} edges each. Its expansion "
            f"ratio is ½ + ε, with ε = {self.epsilon}. At least how many variables leave {W} in "
            "this iteration?",
            reply=self._freed_reply(),
            hint="Count the edges, then the checks that they reach, then the checks that must "
            "have just one. How many of those can belong to one variable?",
            working=f"{self.edges} tokens reach {self.checks} checks. {self.worst_case} "
            f"{self._sharing} That is 2ε|T|.",
            before=tally(self._variables(self.c)),
            after=self.dropped,
        )

    def small_question(self) -> Question:
        c, size = self.c, _SIZE_OF_W
        members = Row(f"{2 * size} members of T", "variable", [(c, "selected")] * 2 * size)
        caption = f"The checks of W: at most {size} × {c}"
        slips = {
            2: "Upside down: the ratio is checks ÷ tokens.",
            1: f"Those are the tokens of {W}. The {2 * size} members drop twice as many.",
        }
        return Question(
            idea="An expander promises a ratio above ½ only for <b>small</b> sets: up to 2k "
            f"variables, for k nonzeros. Is {T} small? Recall that every check of {T} is a check "
            f"of {W}.",
            prompt=f"Say {W} has {size} members, with c = {c}. Suppose that you could pick twice "
            f"as many from {T}. At most what would their expansion ratio be?",
            reply=Number(Fraction(1, 2), slips),
            hint="Divide the checks that they can reach by the tokens that they drop.",
            working=f"{2 * size * c} tokens land in at most {size * c} checks. But {W} starts with "
            "k members, and nobody re-enters it, as lower bounds only rise. So twice as many are a "
            f"small set, and an expander forbids ½. So <b>{T} is less than twice {W}</b>: small.",
            before=tally(members, Row(caption, "check", [(0, "muted")] * size * c)),
            after=tally(members, Row(caption, "check", [(2, "lower")] * size * c)),
        )

    def formula_question(self, seed: int) -> Question:
        slips = {
            "2εc|T|": "That counts the checks with one token. One variable may have c of them.",
            "ε|T|": "Count again: the checks reached, less the tokens left over once each has one.",
            "(½ + ε)|T|": "That would count every check reached, even those with two tokens.",
        }
        return Question(
            idea=f"Write |T| for the size of {T}, and ½ + <b>ε</b> for the ratio that the expander "
            f"promises for a small set such as {T}. Here ε = {self.epsilon}.",
            prompt="In letters: c|T| tokens land in at least (½ + ε)c|T| checks. At least how many "
            f"variables leave {W}?",
            reply=choice(seed, "2ε|T|", slips),
            working="At most (½ − ε)c|T| tokens are left over, so at least (½ + ε)c|T| − "
            "(½ − ε)c|T| = 2εc|T| checks hold one. Divide by c: 2ε|T| variables leave. "
            f"{T} includes {W}, so that is at least a share 2ε of {W}.",
            before=self.dropped,
        )

    @property
    def _sharing(self) -> str:
        return (
            f"A variable is in only {self.c} checks, so {self.lone} such checks free at least "
            f"{self.lone} ÷ {self.c} = {counted(self.freed, 'variable')}."
        )

    def _freed_reply(self) -> Number:
        slips = {
            self.size: f"That is all of {T}. Some members may share every one of their checks.",
            self.checks: "That is the number of checks reached. How many must hold just one token?",
            self.lone: "That many checks hold one token. But several may free the same variable.",
        }
        return Number(self.freed, slips)

    def _variables(self, tokens: int) -> Row:
        caption = f"The {self.size} members of T, with a token for each edge"
        return Row(caption, "variable", [(tokens, "selected")] * self.size)


def falling_sizes(k: int, epsilon: Fraction) -> list[int]:
    """The most that W can hold after 0, 1, 2, … iterations, down to nothing."""
    sizes = [k]
    while sizes[-1]:
        sizes.append(int(sizes[-1] * (1 - 2 * epsilon)))
    return sizes


def fall_chart(sizes: list[int], x_most: int = 0) -> Diagram:
    bars = Series("bars", "lower", "the most that W can hold", points(sizes))
    return chart("iterations", "size of W", bars, x_most=x_most)


def iterations_question(k: int, epsilon: Fraction, idea: str = "") -> Question:
    sizes, share = falling_sizes(k, epsilon), 2 * epsilon
    count = len(sizes) - 1
    slips = {
        k: "That would be one variable an iteration. A whole share of them leaves each time.",
        sizes[1]: f"That is the most that {W} holds after one iteration. Keep going, and count.",
        1 / share: f"The share is of what is left, so fewer leave each time as {W} shrinks.",
        count + 1: "One too many. Count the iterations, not the sizes, and round each size down.",
        count - 1: f"Nearly: {W} could still hold {counted(sizes[-2], 'variable')} then.",
    }
    return Question(
        idea=idea,
        prompt=f"Let ε = {number(float(epsilon))}, and let {W} start with k = {k} members. After "
        "how many iterations is it sure to be empty?",
        reply=Number(count, slips),
        hint=f"At least a share 2ε = {share} leaves each time. Write down the most that can stay, "
        "rounded down, until you reach 0.",
        working=f"At most {1 - share} of {W} stays each time: {' → '.join(map(str, sizes))}. "
        f"Multiplying k by {1 / (1 - share)} would add just one iteration. So their number grows "
        "like log k. The proof does not round: it waits until k(1 − 2ε)<sup>t</sup>, the most left "
        "after t iterations, is below 1. That is valid too, but may give a larger t.",
        before=fall_chart(sizes[:1], x_most=10),
        after=fall_chart(sizes, x_most=10),
    )
