"""Random labelled matrices and vectors, written as people and programs write them."""

import csv
import io
import string
from dataclasses import dataclass

import numpy as np

from tests.core.files.test_matrix_formats import workbook

WORDS = "alder birch cedar elm fir hazel juniper larch maple oak pine rowan spruce teak willow yew"
POOLS = ["P{}".format, "pool_{}".format, "Pool {}".format, str, string.ascii_uppercase.__getitem__]
SAMPLES = ["S{}".format, "sample_{}".format, "Sample {}".format, str, lambda at: f"{1000 + 7 * at}"]
SAMPLES += [lambda at: WORDS.split()[at - 1]]
TITLES = ["Pooling design", "Run 3, 21 May", "Exported 2024-05-21", "Week 12 results (final)"]
MARKS = [("1", "0"), ("1.0", "0.0"), ("TRUE", "FALSE"), ("yes", "no"), ("x", ""), ("1", "")]
HOLES = ["", "NA", "Undetermined", "#N/A", "n.d.", "<LOD"]


@dataclass
class Design:
    A: np.ndarray
    pools: list
    samples: list

    @classmethod
    def drawn(cls, random):
        m = random.randint(4, 9)
        n = random.randint(m + 1, 16)
        A = np.zeros((m, n), int)
        while not A.sum(axis=1).min() > 1:
            A[:] = 0
            for column in A.T:
                column[random.sample(range(m), random.randint(2, 3))] = 1
        pool, sample = random.choice(POOLS), random.choice(SAMPLES)
        pools, samples = [pool(j + 1) for j in range(m)], [sample(i + 1) for i in range(n)]
        if random.random() < 0.5:
            random.shuffle(pools)
            random.shuffle(samples)
        return cls(A, pools, samples)

    @property
    def edges(self):
        return {(self.pools[j], self.samples[i]) for j, i in np.argwhere(self.A)}

    def lists(self, by_pool):
        owners, members = (self.pools, self.samples)[:: 1 if by_pool else -1]
        rows = self.A if by_pool else self.A.T
        return [
            (o, [members[at] for at in np.flatnonzero(r)])
            for o, r in zip(owners, rows, strict=True)
        ]


# Each form gives its rows, and the cells whose loss a reader can and must notice.
def table(design, random):
    marks = random.choice(MARKS)
    rows = [[random.choice(["", "pool"]), *design.samples]]
    rows += [
        [p, *(marks[1 - v] for v in row)] for p, row in zip(design.pools, design.A, strict=True)
    ]
    return rows, [(j + 1, i + 1) for j, i in np.ndindex(design.A.shape) if marks[1]]


def bare_table(design, random):
    marks = random.choice(MARKS[:4])
    return [[marks[1 - v] for v in row] for row in design.A], list(np.ndindex(design.A.shape))


def pairs(design, random):
    rows = sorted(design.edges)
    random.shuffle(rows)
    step = random.choice([1, -1])
    rows = [
        list(row[::step])
        for row in [random.choice([("pool", "sample"), ("Pool ID", "Sample ID")]), *rows]
    ]
    return rows, [(at, side) for at in range(1, len(rows)) for side in (0, 1)]


def long_table(design, random):
    marks, rows = random.choice(MARKS), [["sample", "pool", random.choice(["included", "value"])]]
    for j, i in np.ndindex(design.A.shape):
        rows.append([design.samples[i], design.pools[j], marks[1 - design.A[j, i]]])
    return rows, [(at, side) for at in range(1, len(rows)) for side in range(2 + bool(marks[1]))]


def lists_in_a_cell(design, random):
    by_pool, mark = random.random() < 0.5, random.choice([",", ", ", ";", "; ", "|"])
    ending = random.choice(["", mark.strip()])
    rows = [["pool", "samples"] if by_pool else ["Sample", "Pools"]]
    rows += [[owner, mark.join(members) + ending] for owner, members in design.lists(by_pool)]
    return rows, [(at, side) for at in range(1, len(rows)) for side in (0, 1)]


def lists_across(design, random):
    by_pool = random.random() < 0.5
    rows = [[owner, *members] for owner, members in design.lists(by_pool)]
    own, other = ["pool", "sample"][:: 1 if by_pool else -1]
    numbered = [f"{other} {at}" for at in range(1, max(map(len, rows)))]
    return [[own, *random.choice([[other + "s"], numbered])], *rows], [
        (at + 1, 0) for at in range(len(rows))
    ]


MATRIX_FORMS = [table, bare_table, pairs, long_table, lists_in_a_cell, lists_across]


def column(names, values, random):
    top = random.choice([[], [["y"]], [["Ct"]], [["Copies per ml"]]])
    return [*top, *([value] for value in values)], [(at + len(top), 0) for at in range(len(values))]


def labelled_column(names, values, random):
    top = random.choice([[["pool", "y"]], [["Pool", "Copies"]], [["Pool ID", "Ct", "Note"]]])
    top = [] if not names[0].isdecimal() and random.random() < 0.3 else top
    notes = [
        [random.choice(["", "fine", "ran twice"])] * (len(top[0]) - 2 if top else 0) for _ in names
    ]
    rows = [[name, value, *note] for name, value, note in zip(names, values, notes, strict=True)]
    return [*top, *rows], [(at + len(top), 1) for at in range(len(values))]


def labelled_row(names, values, random):
    return [["pool", *names], ["y", *values]], [(1, at + 1) for at in range(len(values))]


VECTOR_FORMS = [column, labelled_column, labelled_row]


def dressed(rows, random, books=0.1):
    """The file, with any title, blank rows and margin, as text or a workbook."""
    rows, width = [list(row) for row in rows], max(map(len, rows))
    if random.random() < 0.2 and width > 1:
        rows.insert(random.randint(1, len(rows)), [])
    if random.random() < 0.15:
        rows = [["", *row] if row else [] for row in rows]
    if random.random() < 0.4:
        rows = [[random.choice(TITLES)], *[[]] * random.randint(0, 1), *rows]
    if random.random() < books:
        return workbook([[cell or None for cell in row] for row in rows])
    if random.random() < 0.5 and width > 1:
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    text = io.StringIO()
    quoting = random.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL])
    csv.writer(text, delimiter=random.choice(",,;\t"), quoting=quoting).writerows(rows)
    return text.getvalue().encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))
