import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cs_core.errors import InputError
from cs_core.files.vectors import parse_vector, read_vector
from tests.core.files.mutations import damaged, read_or_refused

VALUES = [1.5, 0.0, 2.25, 4.0, 3.75, 6.5]
MARKET = "%%MatrixMarket matrix "


def lines(pattern, comma=False):
    printed = [f"{value:g}".replace(".", "," if comma else ".") for value in VALUES]
    return "".join(pattern.format(i=i, v=v) + "\n" for i, v in enumerate(printed, 1))


FORMS = [
    lines("{v}"),
    lines("{v}\n", comma=True),
    lines('"{v}"', comma=True),
    lines("{v},"),
    lines("{v};", comma=True),
    lines("{i}\t{v}", comma=True),
    lines("{i} {v}", comma=True),
    lines("c{i},{v}"),
    "y = 6×1\n" + lines("  {v}"),
    lines("{v},").rstrip(",\n"),
    "2024-05-21\n" + lines("{v}"),
    "```csv\ni,y\n" + lines("{i},{v}") + "```",
    lines("{v}").replace("1.5", "\uff11\uff0e\uff15"),
    "Run 3, 21 May; cold\n\nMeasured value\n" + lines("{v}"),
    "Run 3,,\n,,\ncheck,y,note\n" + lines("{i},{v},fine") + ",,\n",
    "sep=;\ntime;Y\ns;V\n" + lines("7{i};{v}", comma=True),
    "# 6\n# x y\n" + lines("9 {v}") + "# end",
    '"","x"\n' + lines('"{i}",{v}'),
    '"";"x"\n' + lines('"{i}";{v}', comma=True),
    '"x"\n' + lines('"{i}" {v}'),
    "     [,1]\n" + lines("[{i},] {v}"),
    "x,y\n" + lines("7,{v}") + "8,\n9,\n",
    "1.5,0,2.25,4,3.75,6.5",
    "y;1,5;0;2,25;4;3,75;6,5",
    "1,5 0 2,25 4 3,75 6,5",
    "1.5 0 2.25 4 3.75\n6.5\n",
    "> y\n[1] 1.50 0.00 2.25 4.00\n[5] 3.75 6.50\n",
    "y <- c(1.5, 0, 2.25,\n4, 3.75, 6.5)",
    "y = [1.5; 0; 2.25; 4; 3.75; 6.5];",
    ">> y\n\ny =\n\n" + lines("    {v}"),
    "y =\n\n 1.0e+02 *\n\n Columns 1 through 5\n\n .015 0 .0225 .04 .0375\n\n Column 6\n\n .065\n",
    "   1.5000000e+00   0.0000000e+00   2.2500000e+00   4.0D+00   3.75E0   6.5\n",
    '{"x": [1], "y": [1.5, 0, 2.25, 4, 3.75, 6.5]}',
    MARKET + "array real general\n%\n6 1\n" + lines("{v}"),
    MARKET + "coordinate real general\n6 1 5\n" + lines("{i} 1 {v}").replace("2 1 0\n", ""),
]


def parse(text, **options):
    return parse_vector(text.encode(), "f", **options)


@pytest.mark.parametrize("text", FORMS)
def test_every_form_gives_the_same_values(text):
    assert parse(text).values.tolist() == VALUES
    windows = text.replace("\n", "\r\n").encode("utf-16")
    assert parse_vector(windows, "f", length=6).values.tolist() == VALUES


def savetxt(values, **options):
    buffer = io.StringIO()
    np.savetxt(buffer, values, **options)
    return buffer.getvalue()


WRITERS = [
    savetxt,
    lambda v: savetxt(np.c_[np.arange(len(v)), v], delimiter=",", header="i,value"),
    str,
    repr,
    lambda v: repr(v[:, None]),
    lambda v: str(list(v)),
    lambda v: str(v.tolist()),
    lambda v: pd.Series(v).to_csv(),
    lambda v: pd.Series(v).to_csv(sep=";", decimal=","),
    lambda v: pd.Series(v).to_csv(sep="\t"),
    lambda v: pd.Series(v).to_json(),
    lambda v: str(pd.Series(v, name="y")),
    lambda v: str(pd.DataFrame(v)),
    lambda v: pd.DataFrame([v]).to_csv(),
    lambda v: pd.DataFrame([v]).to_csv(index=False),
    lambda v: str(pd.DataFrame({"t": v + 1, "y": v})),
    lambda v: pd.DataFrame({"t": v + 1, "y": v}).to_csv(index=False),
    lambda v: pd.DataFrame({"t": v + 1, "y": v}).to_json(orient="records"),
]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("scale", [None, 1e-6, 1, 1e4])
def test_numpy_and_pandas_defaults_read_within_the_stated_noise(write, scale):
    rng = np.random.default_rng(1)
    values = rng.integers(0, 9, 40) if scale is None else rng.exponential(scale, 40)
    vector = parse(write(values))
    assert np.abs(vector.values - values).max() <= vector.noise + 4e-16 * values.max()
    assert vector.noise <= (0 if scale is None else max(1e-5 * scale, 5e-7))


@pytest.mark.parametrize(
    ("text", "noise"),
    [
        ("3 4.0 3.000000000000000000e+00 1e+05", 0),
        ("0.5 0.123456 0", 5e-7),
        ("12.500000 0.000001", 5e-7),
        ("123.457 0.00123457", 5e-4),
        ("1.23457e+06 12", 5),
        ("0.30000000000000004 12.5 0", 0),
        ("1000000000000000.5 1.5", 0.05),
        ("1.234567890123457 0.000000000123457", 5e-16),
        ("1.2500e-03 4.0000e+01", 5e-4),
        ("1.0e+03 *\n1.2340\n0.0020", 0.05),
    ],
)
def test_noise_is_half_the_last_digit(text, noise):
    assert parse(text).noise == noise


@given(
    st.lists(st.floats(1e-7, 1e9), min_size=1, max_size=8),
    st.sampled_from(["g", ".3g", ".7g", ".15g", ".4f", ".7e"]),
)
def test_noise_covers_the_real_rounding(values, form):
    printed = [format(value, form) for value in values]
    vector = parse("\n".join(printed))
    if (vector.values % 1).any():
        worst = max(abs(Decimal(p) - Decimal(v)) for p, v in zip(printed, values, strict=True))
        assert worst <= Decimal(repr(vector.noise))


@pytest.mark.parametrize(
    ("text", "cause", "cure", "values"),
    [
        ("1,234\n7,500\n12", "1.234 or 1234.*decimal", {"decimal": ","}, [1.234, 7.5, 12]),
        ("1,234\n7,500\n12", "decimal", {"decimal": "."}, [1234, 7500, 12]),
        ("0,5\n1,7\n2,3", "one number or two", {"decimal": "."}, [5, 7, 3]),
        ("0,5\n1,7\n2,3", "one number or two", {"decimal": ","}, [0.5, 1.7, 2.3]),
        ("1,5", "one number or two", {"length": 2}, [1, 5]),
        ("a,b\n5,6\n7,8", "column to one of: 'a', 'b'", {"column": "b"}, [6, 8]),
        ("5 6\n7 8", "column to one of: 0, 1", {"column": "0"}, [5, 7]),
        ("x,z\n5,6\n7,8", "could be y", {"role": "x"}, [5, 7]),
    ],
)
def test_an_ambiguity_is_named_and_its_cure_works(text, cause, cure, values):
    with pytest.raises(InputError, match=cause):
        parse(text)
    assert parse(text, **cure).values.tolist() == values


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "no numbers"),
        ("check\n0\n1\n2", {}, "index"),
        ("i,y\n0,1\n1,2\nTotal,3", {}, "line 4: .*summary"),
        ("[5 2; 3 4]", {}, "2 columns could be y"),
        ("nan\n1\n2", {}, "line 1: .*finite"),
        ("1.2.3\n1\n2", {}, "line 1: .*not a number"),
        ("1O\n1\n2", {}, "line 1: .*not a number"),
        ("1\n\n1_0\n2", {}, "line 3: .*not a number"),
        ("1\n1e999", {}, "line 2: .*finite"),
        ("1.5\n2,5\n3.5", {}, "line 2: .*decimal"),
        (",0\n0,1.5\n1,2.5\n2,\n", {}, "line 4: .*empty"),
        ('y\n1.5\n""\n2.5', {}, "line 3: .*empty"),
        ("x\n1\n-2", {"role": "x"}, "line 3: .*negative"),
        ("1\n2\n3", {"length": 4}, "3 values.*needs 4"),
        ("0\n2\n3", {"length": 2}, "header.*column to 0"),
        ("[1, 2,\n3", {}, "line 2: .*brackets"),
        (str(np.arange(2000)), {}, "left out"),
        (str(pd.Series(range(100))), {}, "left out"),
        ("[1] 1 2\n[5] 3", {}, "line 2: .*marked"),
        ("Columns 1 through 3\n1 2", {}, "headings"),
        (MARKET + "coordinate real general\n99999999999 1 0", {}, "limit"),
    ],
)
def test_faults_name_the_file_and_line(text, options, message):
    with pytest.raises(InputError, match=f"^f.*{message}"):
        parse(text, **options)


def test_wrapped_values_that_count_up_are_not_a_header():
    assert parse("0 1 2 3 4\n5 6 7 8 9").values.tolist() == list(range(10))


def test_a_path_is_read_and_described(tmp_path):
    (tmp_path / "y").write_text("i;y\n1;1.234,5\n2;7,0")
    vector = read_vector(tmp_path / "y")
    assert vector.values.tolist() == [1234.5, 7]
    assert "headed 'y', with a decimal comma; rounded by up to 0.05" in vector.description


@pytest.mark.slow
@settings(max_examples=800)
@given(
    damaged([form.encode() for form in FORMS]),
    st.sampled_from([{}, {"length": 6}, {"column": 1}, {"decimal": ","}, {"role": "x"}]),
)
def test_a_damaged_file_reads_or_is_refused(data, options):
    vector = read_or_refused(parse_vector, data, **options)
    if vector is not None:
        assert np.isfinite([*vector.values, vector.noise]).all()
        assert len(vector.values) == options.get("length", len(vector.values)) > 0
