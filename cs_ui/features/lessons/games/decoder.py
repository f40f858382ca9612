"""Be the decoder: the state of one game. Each move gives a new state."""

from dataclasses import dataclass, replace
from functools import cached_property

from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.by_hand import Message, messages, send, shortest_finish, unknown
from cs_ui.features.lessons.games.instances import Puzzle
from cs_ui.figures.pieces import index, is_node

MOST_MESSAGES = 200


@dataclass(frozen=True)
class Decoding:
    puzzle: Puzzle
    sent: tuple[Message, ...] = ()
    check: int | None = None
    variable: int | None = None
    """With ``check``, the two ends picked in the graph."""
    hint: Message | None = None
    hints: int = 0

    @cached_property
    def trail(self) -> list[Bounds]:
        """The bounds at the start, and after each message."""
        trail = [unknown(self.puzzle.graph)]
        for message in self.sent:
            trail.append(send(self.puzzle.graph, self.puzzle.y, trail[-1], message))
        return trail

    @property
    def pinned(self) -> int:
        return int((self.trail[-1].lower == self.trail[-1].upper).sum())

    @property
    def is_won(self) -> bool:
        return self.pinned == self.puzzle.graph.n

    @property
    def is_over(self) -> bool:
        return self.is_won or len(self.sent) >= MOST_MESSAGES

    @property
    def has_edge(self) -> bool:
        return self.check is not None and self.variable in self.puzzle.graph.variables_of(
            self.check
        )

    def picking(self, node: object) -> "Decoding":
        if not is_node(self.puzzle.graph, node):
            return self
        name = str(node)
        if name[0] == "c":
            return replace(self, check=index(name), hint=None)
        return replace(self, variable=index(name), hint=None)

    def sending(self, message: Message) -> "Decoding":
        if self.is_over or message not in messages(self.puzzle.graph):
            return self
        return Decoding(self.puzzle, (*self.sent, message), hints=self.hints)

    def sending_picked(self, side: str) -> "Decoding":
        if self.check is None or self.variable is None:
            return self
        return self.sending(Message(self.check, self.variable, side))

    def undone(self) -> "Decoding":
        return Decoding(self.puzzle, self.sent[:-1], hints=self.hints)

    def restarted(self) -> "Decoding":
        return Decoding(self.puzzle)

    def hinted(self) -> "Decoding":
        plan = shortest_finish(self.puzzle.graph, self.puzzle.x, self.trail[-1])
        if self.hint or not plan:
            return self
        hint = plan[0]
        return Decoding(self.puzzle, self.sent, hint.check, hint.variable, hint, self.hints + 1)
