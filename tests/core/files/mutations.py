"""Damaged copies of valid files."""

from hypothesis import strategies as st

from cs_core.errors import InputError

_PIECES = b'- . , ; " [ ] { } e e999 nan null true 0 99999999999999999999 \xff \0 # * ='.split()


@st.composite
def damaged(draw, samples):
    data = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        cut = draw(st.sampled_from([0, 1, 2, 7, len(data)]))
        piece = draw(st.sampled_from([b"", b"\n", b" ", b"\t", *_PIECES]) | st.binary(max_size=3))
        data = data[:start] + piece + data[start + cut :]
    return data


def read_or_refused(parse, data, **options):
    """What was read, or None after a one-line refusal that names the file."""
    try:
        return parse(data, "given.txt", **options)
    except InputError as error:
        message = str(error)
    assert "given.txt" in message
    assert "\n" not in message
    return None
