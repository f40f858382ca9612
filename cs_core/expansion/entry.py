"""What is known of the sets of one size, and how findings add up."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from cs_core.graphs.graph import Graph


@dataclass(frozen=True)
class ProfileEntry:
    """How well the sets S of one size expand: an entry of ``expansion_profile``.

    Γ(S) is the checks next to S, and a set's ratio is |Γ(S)| ÷ its edges, or 0 if it has no edge.
    Where variables differ in degree, the set with the fewest checks need not have the worst ratio.

    Attributes
    ----------
    size : int
        The number of variables in each set.
    neighbours : int
        The least |Γ(S)| found.
    witness : tuple of int
        A set with that many checks.
    at_least : int
        It is proved that no set of this size has fewer checks.
    exact : bool
        Whether ``at_least`` equals ``neighbours``.
    worst_ratio : Fraction
        The least ratio found.
    worst_set : tuple of int
        A set with that ratio.
    worst_is_exact : bool
        Whether it is proved that no set of this size has a lower ratio.
    """

    size: int
    neighbours: int
    witness: tuple[int, ...]
    at_least: int
    ratio: Fraction
    """The witness's."""
    ratio_at_least: Fraction
    """It is proved that no set of this size has a lower ratio."""
    worst_ratio: Fraction
    worst_set: tuple[int, ...]
    exact: bool = field(init=False)
    worst_is_exact: bool = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "exact", self.at_least == self.neighbours)
        object.__setattr__(self, "worst_is_exact", self.ratio_at_least == self.worst_ratio)

    @classmethod
    def of(cls, graph: Graph, variables: Iterable[int]) -> "ProfileEntry":
        """What one set shows by itself."""
        members = tuple(sorted(map(int, variables)))
        checks = [check for i in members for check in graph.checks_of(i).tolist()]
        neighbours = len(set(checks))
        ratio = Fraction(neighbours, len(checks) or 1)
        return cls(len(members), neighbours, members, 0, ratio, Fraction(0), ratio, members)

    def merged(self, other: "ProfileEntry") -> "ProfileEntry":
        """The better witnesses and the better bounds. A tie keeps this entry's sets."""
        fewest = min(self, other, key=lambda entry: entry.neighbours)
        worst = min(self, other, key=lambda entry: entry.worst_ratio)
        return replace(
            fewest,
            at_least=max(self.at_least, other.at_least),
            ratio_at_least=max(self.ratio_at_least, other.ratio_at_least),
            worst_ratio=worst.worst_ratio,
            worst_set=worst.worst_set,
        )


Profile = tuple[ProfileEntry, ...]
"""An entry for each size from 1."""


def merged(profile: Profile, news: Iterable[ProfileEntry]) -> Profile:
    """News of sizes past the profile's end is dropped."""
    entries = list(profile)
    for entry in news:
        if 1 <= entry.size <= len(entries):
            entries[entry.size - 1] = entries[entry.size - 1].merged(entry)
    return tuple(entries)
