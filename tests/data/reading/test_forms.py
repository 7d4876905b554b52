"""Whatever its form, a table reads back as the same rows, or is refused: it is never misread."""

import random

import pytest

from data.reading.options import Plant
from tests.data.reading.forms import UNITS, ZONE, Form, batch_of, true_rows


@pytest.mark.parametrize("first_seed", range(0, 120, 40))
def test_one_table_in_many_forms_reads_back_the_same(first_seed):
    for seed in range(first_seed, first_seed + 40):
        chance = random.Random(seed)
        rows, form = true_rows(chance), Form(chance)
        batch = batch_of({"export": form.write(rows)}, Plant(time_zone=ZONE))
        batch.require_whole()
        read = batch.records.readings[["asset", "timestamp", "parameter", "value", "unit"]]
        expected = [
            (code, at, name, value, UNITS[name])
            for code, at, values in rows
            for name, value in values.items()
        ]
        assert list(read.itertuples(index=False, name=None)) == expected, (seed, vars(form))


def test_a_damaged_file_never_crashes_the_reader():
    outcomes = set()
    for seed in range(80):
        chance = random.Random(seed)
        content = bytearray(Form(chance).write(true_rows(chance)[:4]))
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(content) + 1)
            content[at : at + chance.choice([0, 1, 9, 10_000])] = chance.choice(
                [b"", b'"', b"\n", b";", b",", b"\t", b"\x00", b"\xff", b"-", b"e", b"99999", b":"]
            )
        batch = batch_of({"export": bytes(content)})
        outcomes.add(batch.is_settled)
        if batch.is_settled:
            assert batch.records.readings["value"].notna().all()
    assert outcomes == {True, False}
